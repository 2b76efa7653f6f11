% The older name of the integer constraints.
:- module(bounds, []).

:- reexport(library(bounds)).
