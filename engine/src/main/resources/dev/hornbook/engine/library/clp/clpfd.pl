% The full path of library(clpfd), which some programs give.
:- module('clp/clpfd', []).

:- reexport(library(clpfd)).
