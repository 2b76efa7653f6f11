% A cycle of inequalities makes all its variables equal.
:- use_module(library(chr)).
:- chr_option(debug, off).
:- chr_option(optimize, full).

:- chr_constraint at_most/2.

at_most(X, X) <=> true.
at_most(X, Y), at_most(Y, X) <=> X = Y.
at_most(X, Y) \ at_most(X, Y) <=> true.
at_most(X, Y), at_most(Y, Z) ==> at_most(X, Z).

link(Next, Last, Next) :- at_most(Last, Next).

benchmark(_) :- length(Chain, 30), foldl(link, Chain, First, Last), at_most(Last, First), sort(Chain, [_]).
