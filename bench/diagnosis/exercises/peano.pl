add(z, N, N).
add(s(M), N, s(R)) :- add(M, N, R).

times(z, _, z).
times(s(M), N, R) :-
    times(M, N, P),
    add(P, N, R).

greater(s(_), z).
greater(s(A), s(B)) :- greater(A, B).

:- begin_tests(peano).
test(t1, [nondet, true(R == s(s(s(z))))]) :- add(s(z), s(s(z)), R).
test(t2, [nondet, true(R == z)]) :- times(z, s(z), R).
test(t3, [nondet, true(R == s(s(s(s(s(s(z)))))))]) :- times(s(s(z)), s(s(s(z))), R).
test(t4, nondet) :- greater(s(s(z)), s(z)).
test(t5, fail) :- greater(s(z), s(z)).
:- end_tests(peano).
