square(X, Y) :- Y is X * X.
even(X) :- 0 is X mod 2.
plus_to(X, A, B) :- B is A + X.

sum_even_squares(L, Sum) :-
    include(even, L, Evens),
    maplist(square, Evens, Squares),
    foldl(plus_to, Squares, 0, Sum).

take_while(_, [], []).
take_while(P, [H|T], R) :-
    (   call(P, H)
    ->  R = [H|Rest],
        take_while(P, T, Rest)
    ;   R = []
    ).

:- begin_tests(higher_order).
test(t1, [nondet, true(S == 0)]) :- sum_even_squares([1,3], S).
test(t2, [nondet, true(S == 52)]) :- sum_even_squares([1,4,5,6], S).
test(t3, [nondet, true(R == [2,4])]) :- take_while(even, [2,4,5,6], R).
test(t4, [nondet, true(R == [8])]) :- take_while(even, [8], R).
:- end_tests(higher_order).
