merge_sort([], []).
merge_sort([X], [X]).
merge_sort([A,B|T], Sorted) :-
    halve([A,B|T], L, R),
    merge_sort(L, SL),
    merge_sort(R, SR),
    join(SL, SR, Sorted).

halve([], [], []).
halve([X|T], [X|R], L) :- halve(T, L, R).

join([], L, L).
join([X|Xs], [], [X|Xs]).
join([X|Xs], [Y|Ys], [X|Zs]) :- X =< Y, join(Xs, [Y|Ys], Zs).
join([X|Xs], [Y|Ys], [Y|Zs]) :- X > Y, join([X|Xs], Ys, Zs).

:- begin_tests(merge_sort).
test(t1, nondet) :- merge_sort([], []).
test(t2, [nondet, true(S == [1,2])]) :- merge_sort([2,1], S).
test(t3, [nondet, true(S == [1,2,3,3,7])]) :- merge_sort([3,7,1,3,2], S).
test(t4, [nondet, true(S == [1,2,4])]) :- join([1,4], [2], S).
:- end_tests(merge_sort).
