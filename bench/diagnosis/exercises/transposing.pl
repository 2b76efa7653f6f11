transposed([[]|_], []).
transposed(Rows, [Column|Columns]) :-
    firsts(Rows, Column, Rests),
    transposed(Rests, Columns).

firsts([], [], []).
firsts([[H|T]|Rows], [H|Hs], [T|Ts]) :- firsts(Rows, Hs, Ts).

:- begin_tests(transposing).
test(t1, [nondet, true(T == [[1]])]) :- transposed([[1]], T).
test(t2, [nondet, true(T == [[1,4],[2,5],[3,6]])]) :- transposed([[1,2,3],[4,5,6]], T).
:- end_tests(transposing).
