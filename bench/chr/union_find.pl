:- use_module(library(chr)).
:- chr_option(debug, off).
:- chr_option(optimize, full).

:- chr_constraint root(+int, +int), below(+int, +int), find(+int, ?int), link(+int, +int).

below(X, Y), find(X, Root) <=> find(Y, Root), below(X, Root).
root(X, _) \ find(X, Root) <=> Root = X.
link(X, X) <=> true.
link(X, Y), root(X, A), root(Y, B) <=> A >= B | below(Y, X), Rank is max(A, B + 1), root(X, Rank).
link(X, Y) <=> link(Y, X).

single(X) :- root(X, 0).
join(X) :- Y is X * X mod 4999 + 1, find(X, A), find(Y, B), link(A, B).

benchmark(_) :- numlist(1, 5000, All), maplist(single, All), maplist(join, All).
