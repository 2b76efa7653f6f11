zip([], [], []).
zip([A|As], [B|Bs], [A-B|Ps]) :- zip(As, Bs, Ps).

dot([], [], 0).
dot([A|As], [B|Bs], D) :-
    dot(As, Bs, R),
    D is R + A * B.

scale(_, [], []).
scale(K, [X|Xs], [Y|Ys]) :-
    Y is K * X,
    scale(K, Xs, Ys).

:- begin_tests(zipping).
test(t1, [nondet, true(P == [a-1,b-2])]) :- zip([a,b], [1,2], P).
test(t2, fail) :- zip([a], [], _).
test(t3, [nondet, true(D == 32)]) :- dot([1,2,3], [4,5,6], D).
test(t4, [nondet, true(S == [6,15])]) :- scale(3, [2,5], S).
:- end_tests(zipping).
