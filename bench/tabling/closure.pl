% The transitive closure of a chain of 2,000 nodes.
:- table path/2.
:- dynamic edge/2.
:- forall(between(2, 2000, B), (A is B - 1, assertz(edge(A, B)))).

path(X, Y) :- path(X, Z), edge(Z, Y).
path(X, Y) :- edge(X, Y).

benchmark(_) :- abolish_all_tables, aggregate_all(count, path(_, _), 1999000).
