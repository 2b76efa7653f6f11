% The oldest name of the integer constraints.
:- module(old_bounds, []).

:- reexport(library(clpfd)).
