:- module(swi_system_utilities, []).

% Programs written for SICStus name this library for predicates that are built in here.
