step(s(_, B), s(3, B)).
step(s(A, _), s(A, 0)).
step(s(A, B), s(A1, B1)) :-
    Pour is min(A, 5 - B),
    A1 is A - Pour,
    B1 is B + Pour.

solve(Goal, Length) :-
    between(0, 7, Length),
    length(Plan, Length),
    follow(Plan, s(0, 0), s(Goal, _)),
    !.

follow([], S, S).
follow([Next|Plan], S, End) :- step(S, Next), follow(Plan, Next, End).

:- begin_tests(jugs).
test(t1, [nondet, true(L == 1)]) :- solve(3, L).
test(t2, [nondet, true(L == 4)]) :- solve(1, L).
test(t3, all(S == [s(3,4),s(2,0),s(1,5)])) :- step(s(2, 4), S).
:- end_tests(jugs).
