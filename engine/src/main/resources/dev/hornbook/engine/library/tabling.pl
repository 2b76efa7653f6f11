% Tabling is built in. Programs for older systems ask for this library.
:- module(tabling, []).
