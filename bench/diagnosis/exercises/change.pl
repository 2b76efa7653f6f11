coin(10).
coin(5).
coin(2).

change(0, []).
change(Amount, [C|Cs]) :-
    Amount > 0,
    coin(C),
    C =< Amount,
    Left is Amount - C,
    change(Left, Cs),
    descending([C|Cs]).

descending([_]).
descending([A,B|_]) :- A >= B.

:- begin_tests(change).
test(t1, nondet) :- change(0, []).
test(t2, fail) :- change(3, _).
test(t3, all(C == [[5,2,2]])) :- change(9, C).
test(t4, set(C == [[10],[5,5],[2,2,2,2,2]])) :- change(10, C).
:- end_tests(change).
