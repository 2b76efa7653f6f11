qsort([], []).
qsort([P|Xs], Sorted) :-
    split(Xs, P, Small, Big),
    qsort(Small, Left),
    qsort(Big, Right),
    append(Left, [P|Right], Sorted).

split([], _, [], []).
split([X|Xs], P, [X|Small], Big) :-
    X < P,
    !,
    split(Xs, P, Small, Big).
split([X|Xs], P, Small, [X|Big]) :-
    split(Xs, P, Small, Big).

:- begin_tests(quicksort).
test(t1, nondet) :- qsort([], S), S == [].
test(t2, all(S == [[1,2,3]])) :- qsort([2,3,1], S).
test(t3, nondet) :- qsort([5,1,4,1,9], S), S == [1,1,4,5,9].
:- end_tests(quicksort).
