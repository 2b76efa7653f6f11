% The built-in sorts on pseudo-random numbers and pairs.
numbers(0, _, []) :- !.
numbers(N, Seed, [X|Xs]) :- Next is (Seed * 1103515245 + 12345) mod 2147483648, X is Next mod 100000, M is N - 1, numbers(M, Next, Xs).

benchmark(_) :-
    numbers(20000, 42, Xs), msort(Xs, _), sort(0, @>=, Xs, _),
    findall(K-X, (member(X, Xs), K is X mod 100), Pairs), keysort(Pairs, Sorted), group_pairs_by_key(Sorted, _).
