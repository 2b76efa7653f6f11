% The full path of library(clpr), which some programs give.
:- module('clp/clpr', []).

:- reexport(library(clpr)).
