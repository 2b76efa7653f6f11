% Sudoku: state the constraints, and let the solver search.

:- use_module(library(clpfd)).

%! sudoku(?Rows) is semidet.
%  Rows are nine lists of nine digits. This only posts the constraints; label/1 finds what they leave open.
sudoku(Rows) :-
    append(Rows, Cells),
    Cells ins 1..9,
    transpose(Rows, Columns),
    boxes(Rows, Boxes),
    append([Rows, Columns, Boxes], Groups),
    maplist(all_distinct, Groups).

boxes(Rows, Boxes) :-
    threes(Rows, Bands),
    maplist(band_boxes, Bands, Nested),
    append(Nested, Boxes).

band_boxes(Band, Boxes) :-
    transpose(Band, Slices),
    threes(Slices, Groups),
    maplist(append, Groups, Boxes).

threes([], []).
threes([A, B, C|Items], [[A, B, C]|Groups]) :-
    threes(Items, Groups).

puzzle([ [_, 2, _, 4, _, _, _, 8, _],
         [4, _, _, _, 8, _, 1, _, _],
         [_, _, 9, _, _, 3, _, _, 6],
         [2, _, _, _, 6, _, _, 9, _],
         [_, 6, _, 8, _, 1, _, _, 4],
         [_, _, 1, _, 3, _, 5, _, _],
         [3, _, _, 6, _, _, _, 1, _],
         [_, 7, _, _, 1, _, _, _, 5],
         [_, _, 2, _, _, 5, 6, _, _]
       ]).

solution(Rows) :-
    puzzle(Rows),
    sudoku(Rows),
    append(Rows, Cells),
    labeling([ff], Cells).

main :-
    once(solution(Rows)),
    forall(member(Row, Rows), format("~w ~w ~w  ~w ~w ~w  ~w ~w ~w~n", Row)).
