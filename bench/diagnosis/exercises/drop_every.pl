drop(L, N, R) :- drop(L, N, N, R).

drop([], _, _, []).
drop([_|T], N, 1, R) :- drop(T, N, N, R).
drop([H|T], N, K, [H|R]) :-
    K > 1,
    K1 is K - 1,
    drop(T, N, K1, R).

:- begin_tests(drop_every).
test(t1, nondet) :- drop([], 2, []).
test(t2, all(R == [[a,b,d,e,g]])) :- drop([a,b,c,d,e,f,g], 3, R).
test(t3, [nondet, true(R == [])]) :- drop([a,b], 1, R).
:- end_tests(drop_every).
