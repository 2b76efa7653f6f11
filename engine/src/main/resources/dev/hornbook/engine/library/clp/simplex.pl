% The full path of library(simplex), which some programs give.
:- module('clp/simplex', []).

:- reexport(library(simplex)).
