edge(a, b, 1).
edge(b, c, 2).
edge(a, c, 5).
edge(c, d, 1).
edge(d, a, 3).

path(From, To, Path, Cost) :- walk(From, To, [From], Back, Cost), reverse(Back, Path).

walk(To, To, Seen, Seen, 0).
walk(From, To, Seen, Path, Cost) :-
    edge(From, Next, Step),
    \+ member(Next, Seen),
    walk(Next, To, [Next|Seen], Path, Rest),
    Cost is Step + Rest.

shortest(From, To, Path) :-
    setof(C-P, path(From, To, P, C), [_-Path|_]).

:- begin_tests(paths).
test(t1, all(P-C == [[a,b]-1])) :- path(a, b, P, C).
test(t2, set(C == [4,6])) :- path(a, d, _, C).
test(t3, [nondet, true(P == [a,b,c,d])]) :- shortest(a, d, P).
test(t4, all(C == [5])) :- path(c, b, _, C).
:- end_tests(paths).
