:- module(sicstus4_timeout, []).

:- reexport(library(dialect/sicstus/timeout)).
