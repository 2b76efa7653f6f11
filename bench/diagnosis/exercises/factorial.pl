fact(0, 1).
fact(N, F) :-
    N > 0,
    M is N - 1,
    fact(M, G),
    F is N * G.

choose(N, K, C) :-
    fact(N, A),
    fact(K, B),
    D is N - K,
    fact(D, E),
    C is A // (B * E).

:- begin_tests(factorial).
test(t1, all(F == [1])) :- fact(0, F).
test(t2, all(F == [120])) :- fact(5, F).
test(t3, [nondet, true(C == 10)]) :- choose(5, 2, C).
test(t4, [nondet, true(C == 1)]) :- choose(4, 4, C).
:- end_tests(factorial).
