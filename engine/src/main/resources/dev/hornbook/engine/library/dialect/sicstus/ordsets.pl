:- module(sicstus_ordsets, []).

:- reexport(library(dialect/sicstus4/ordsets), except([ord_nonmember/2])).
