range(N, N, [N]).
range(Low, High, [Low|Rest]) :-
    Low < High,
    Next is Low + 1,
    range(Next, High, Rest).

sum([], 0).
sum([X|Xs], S) :- sum(Xs, R), S is R + X.

average(L, A) :-
    sum(L, S),
    length(L, N),
    N > 0,
    A is S / N.

:- begin_tests(range).
test(t1, all(L == [[2,3,4]])) :- range(2, 4, L).
test(t2, fail) :- range(3, 1, _).
test(t3, [nondet, true(S == 6)]) :- sum([1,2,3], S).
test(t4, [nondet, true(A =:= 3)]) :- average([2,4], A).
test(t5, fail) :- average([], _).
:- end_tests(range).
