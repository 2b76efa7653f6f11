% The full path of library(clpq), which some programs give.
:- module('clp/clpq', []).

:- reexport(library(clpq)).
