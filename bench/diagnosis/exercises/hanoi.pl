hanoi(0, _, _, _, []).
hanoi(N, From, To, Via, Moves) :-
    N > 0,
    M is N - 1,
    hanoi(M, From, Via, To, Before),
    hanoi(M, Via, To, From, After),
    append(Before, [From-To|After], Moves).

:- begin_tests(hanoi).
test(t1, [nondet, true(M == [a-b])]) :- hanoi(1, a, b, c, M).
test(t2, all(M == [[a-c,a-b,c-b]])) :- hanoi(2, a, b, c, M).
test(t3, nondet) :- hanoi(4, a, b, c, M), length(M, 15).
:- end_tests(hanoi).
