isort([], []).
isort([H|T], Sorted) :-
    isort(T, Rest),
    insert(H, Rest, Sorted).

insert(X, [], [X]).
insert(X, [Y|Ys], [X,Y|Ys]) :- X =< Y.
insert(X, [Y|Ys], [Y|Zs]) :-
    X > Y,
    insert(X, Ys, Zs).

:- begin_tests(insertion_sort).
test(t1, nondet) :- isort([], []).
test(t2, all(S == [[1]])) :- isort([1], S).
test(t3, all(S == [[1,2,3]])) :- isort([3,1,2], S).
test(t4, all(S == [[1,2,2,5]])) :- isort([2,5,2,1], S).
:- end_tests(insertion_sort).
