% Composing closures with call/N.
add(N, X, Y) :- Y is X + N.
double(X, Y) :- Y is X * 2 mod 1000003.
compose(F, G, X, Z) :- call(F, X, Y), call(G, Y, Z).

iterate(0, _, X, X) :- !.
iterate(N, F, X, Z) :- call(F, X, Y), M is N - 1, iterate(M, F, Y, Z).

benchmark(_) :- iterate(20000, compose(add(3), compose(double, add(1))), 0, _).
