:- module(old_clp_distinct, []).

:- reexport(library(clp/clp_distinct)).
