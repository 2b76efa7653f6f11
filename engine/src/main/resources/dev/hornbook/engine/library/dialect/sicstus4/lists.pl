:- module(sicstus4_lists, []).

:- reexport(library(lists)).
:- reexport(library(dialect/sicstus/lists), except([suffix/2])).
