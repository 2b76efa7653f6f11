:- module(sicstus4, []).

% Version 4 has the arguments of suffix/2 the other way round, so that one is left out.

:- reexport(library(dialect/sicstus), except([suffix/2])).
