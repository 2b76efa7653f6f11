:- module(sicstus4_aggregate, []).

:- reexport(library(aggregate)).
