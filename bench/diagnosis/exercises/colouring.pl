colour(red).
colour(green).
colour(blue).

border(a, b).
border(b, c).
border(a, c).
border(c, d).

adjacent(X, Y) :- border(X, Y).
adjacent(X, Y) :- border(Y, X).

paint([], []).
paint([R|Rs], [R-C|Done]) :-
    paint(Rs, Done),
    colour(C),
    \+ clash(R, C, Done).

clash(R, C, Done) :- member(Other-C, Done), adjacent(R, Other).

:- begin_tests(colouring).
test(t1, [nondet, true(P == [a-green,b-red])]) :- once(paint([a,b], P)).
test(t2, nondet) :- findall(P, paint([a,b,c,d], P), All), length(All, 12).
test(t3, nondet) :- findall(P, paint([d,c], P), All), length(All, 6).
:- end_tests(colouring).
