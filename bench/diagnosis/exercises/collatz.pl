next(N, M) :- N mod 2 =:= 0, !, M is N // 2.
next(N, M) :- M is 3 * N + 1.

steps(1, 0) :- !.
steps(N, S) :-
    next(N, M),
    steps(M, T),
    S is T + 1.

:- begin_tests(collatz).
test(t1, all(M == [3])) :- next(6, M).
test(t2, [nondet, true(M == 16)]) :- next(5, M).
test(t3, nondet) :- steps(1, 0).
test(t4, [nondet, true(S == 8)]) :- steps(6, S).
:- end_tests(collatz).
