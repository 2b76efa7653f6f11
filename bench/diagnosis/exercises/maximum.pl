largest([H|T], Max) :- largest(T, H, Max).

largest([], Max, Max).
largest([H|T], Best, Max) :-
    H > Best,
    largest(T, H, Max).
largest([H|T], Best, Max) :-
    H =< Best,
    largest(T, Best, Max).

:- begin_tests(maximum).
test(t1, all(M == [4])) :- largest([4], M).
test(t2, all(M == [9])) :- largest([3,9,2], M).
test(t3, all(M == [-1])) :- largest([-1,-5,-1], M).
test(t4, fail) :- largest([], _).
:- end_tests(maximum).
