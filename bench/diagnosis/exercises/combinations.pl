combination(0, _, []).
combination(K, [H|T], [H|C]) :-
    K > 0,
    J is K - 1,
    combination(J, T, C).
combination(K, [_|T], C) :-
    K > 0,
    combination(K, T, C).

:- begin_tests(combinations).
test(t1, all(C == [[]])) :- combination(0, [a], C).
test(t2, all(C == [[a,b],[a,c],[b,c]])) :- combination(2, [a,b,c], C).
test(t3, fail) :- combination(3, [a,b], _).
:- end_tests(combinations).
