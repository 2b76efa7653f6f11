:- use_module(library(clpfd)).

puzzle('800000000003600000070090200050007000000045700000100030001000068008500010090000400').
puzzle('100007090030020008009600500005300900010080002600004000300000010040000007007000300').

solve(Text, Cells) :-
    atom_chars(Text, Chars),
    maplist(cell, Chars, Cells),
    Cells ins 1..9,
    rows(Cells, Rows),
    transpose(Rows, Columns),
    maplist(all_distinct, Rows),
    maplist(all_distinct, Columns),
    bands(Rows),
    labeling([ff], Cells).

cell(Char, Cell) :- ( Char == '0' -> true ; atom_number(Char, Cell) ).

rows([], []).
rows([A,B,C,D,E,F,G,H,I|Cells], [[A,B,C,D,E,F,G,H,I]|Rows]) :- rows(Cells, Rows).

bands([]).
bands([A,B,C|Rows]) :- boxes(A, B, C), bands(Rows).

boxes([], [], []).
boxes([A,B,C|Xs], [D,E,F|Ys], [G,H,I|Zs]) :- all_distinct([A,B,C,D,E,F,G,H,I]), boxes(Xs, Ys, Zs).

benchmark(_) :- findall(Cells, ( puzzle(Text), once(solve(Text, Cells)) ), _).
