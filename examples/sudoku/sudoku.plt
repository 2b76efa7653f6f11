:- begin_tests(sudoku).

test(every_row_and_column_has_every_digit) :-
    once(solution(Rows)),
    transpose(Rows, Columns),
    forall((member(Line, Rows) ; member(Line, Columns)), msort(Line, [1, 2, 3, 4, 5, 6, 7, 8, 9])).

test(a_digit_twice_in_a_box, fail) :-
    puzzle(Rows),
    Rows = [[9|_]|_],
    sudoku(Rows).

:- end_tests(sudoku).
