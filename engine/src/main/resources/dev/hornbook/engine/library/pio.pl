:- module(pio, []).

:- reexport(library(pure_input)).
