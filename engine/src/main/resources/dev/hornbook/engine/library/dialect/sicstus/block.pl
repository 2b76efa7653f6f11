:- module(block_directive, [op(1150, fx, block)]).

:- reexport(library(dialect/sicstus), [(block)/1]).
