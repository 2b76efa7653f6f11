split_at(0, L, [], L).
split_at(N, [H|T], [H|Front], Back) :-
    N > 0,
    M is N - 1,
    split_at(M, T, Front, Back).

rotate(L, N, R) :-
    length(L, Len),
    K is N mod Len,
    split_at(K, L, Front, Back),
    append(Back, Front, R).

:- begin_tests(rotate).
test(t1, nondet) :- split_at(2, [a,b,c], F, B), F == [a,b], B == [c].
test(t2, [nondet, true(R == [c,d,a,b])]) :- rotate([a,b,c,d], 2, R).
test(t3, [nondet, true(R == [c,a,b])]) :- rotate([a,b,c], -1, R).
:- end_tests(rotate).
