% Finding the way through a maze by backtracking.

%! row(?Number, ?Squares) is nondet.
%  S is the start, E the exit, and # a wall.
row(1, '#########').
row(2, '#S  #   #').
row(3, '# # # # #').
row(4, '# #   # #').
row(5, '# ### # #').
row(6, '#     #E#').
row(7, '#########').

square(X-Y, Mark) :-
    row(Y, Squares),
    sub_atom(Squares, X, 1, _, Mark).

step(X-Y, NextX-NextY) :-
    member(Right-Down, [1-0, 0-1, -1-0, 0-(-1)]),
    NextX is X + Right,
    NextY is Y + Down,
    \+ square(NextX-NextY, #).

%! walk(-Path) is nondet.
%  Path leads from the start to the exit and visits no square twice.
walk(Path) :-
    square(Start, 'S'),
    walk(Start, [Start], Backwards),
    reverse(Backwards, Path).

walk(Here, Visited, Visited) :-
    square(Here, 'E').
walk(Here, Visited, Path) :-
    step(Here, Next),
    \+ memberchk(Next, Visited),
    walk(Next, [Next|Visited], Path).

shortest(Path) :-
    aggregate_all(min(Length, Some), (walk(Some), length(Some, Length)), min(_, Path)).

draw(Path) :-
    forall(row(Y, _), (forall(square(X-Y, Mark), draw(X-Y, Mark, Path)), nl)).

draw(Place, Mark, Path) :-
    (   Mark == ' ',
        memberchk(Place, Path)
    ->  write('.')
    ;   write(Mark)
    ).

main :-
    shortest(Path),
    draw(Path).
