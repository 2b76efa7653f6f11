% Shortest paths between all pairs, without modes.
:- use_module(library(chr)).
:- chr_option(debug, off).
:- chr_option(optimize, full).

:- chr_constraint edge/3, path/3.

path(X, Y, A) \ path(X, Y, B) <=> A =< B | true.
edge(X, Y, W) ==> path(X, Y, W).
edge(X, Y, A), path(Y, Z, B) ==> W is A + B, path(X, Z, W).

edges(X) :- A is (X + 1) mod 20, B is (X * 7 + 3) mod 20, W is X mod 5 + 2, edge(X, A, 1), edge(X, B, W).

benchmark(_) :- numlist(0, 19, Nodes), maplist(edges, Nodes).
