% The full path of library(clpb), which some programs give.
:- module('clp/clpb', []).

:- reexport(library(clpb)).
