:- module(sicstus_system, []).

:- reexport(library(dialect/sicstus4/system)).
:- reexport(library(dialect/yap), [system/1]).
