:- use_module(library(clpfd)).

magic(N, Cells) :-
    length(Rows, N),
    maplist(same_length(Rows), Rows),
    append(Rows, Cells),
    Top is N * N,
    Sum is N * (Top + 1) // 2,
    Cells ins 1..Top,
    all_different(Cells),
    transpose(Rows, Columns),
    numlist(1, N, Places),
    reverse(Places, Backwards),
    maplist(nth1, Places, Rows, Falling),
    maplist(nth1, Backwards, Rows, Rising),
    append([[Falling, Rising], Rows, Columns], Lines),
    maplist(adds_up_to(Sum), Lines),
    labeling([ff], Cells).

adds_up_to(Sum, Line) :- sum(Line, #=, Sum).

benchmark(_) :- once(magic(5, _)).
