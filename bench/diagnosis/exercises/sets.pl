my_union([], L, L).
my_union([H|T], L, R) :- member(H, L), !, my_union(T, L, R).
my_union([H|T], L, [H|R]) :- my_union(T, L, R).

common([], _, []).
common([H|T], L, [H|R]) :- member(H, L), !, common(T, L, R).
common([_|T], L, R) :- common(T, L, R).

within([], _).
within([H|T], L) :- member(H, L), within(T, L).

:- begin_tests(sets).
test(t1, all(U == [[a,b,c]])) :- my_union([a,b], [b,c], U).
test(t2, all(I == [[b]])) :- common([a,b], [b,c], I).
test(t3, nondet) :- within([b,a], [a,b,c]).
test(t4, fail) :- within([a,d], [a,b]).
:- end_tests(sets).
