% The towers of Hanoi: a recursive plan as a grammar rule.

%! moves(+Discs, +From, +To, +Spare)// is det.
%  To move a tower, move all but its largest disc out of the way, move that disc, and put the rest back on it.
moves(0, _, _, _) -->
    [].
moves(Discs, From, To, Spare) -->
    { Discs > 0, Smaller is Discs - 1 },
    moves(Smaller, From, Spare, To),
    [move(Discs, From, To)],
    moves(Smaller, Spare, To, From).

hanoi(Discs, Moves) :-
    once(phrase(moves(Discs, left, right, middle), Moves)).

main :-
    hanoi(3, Moves),
    forall(member(move(Disc, From, To), Moves), format("Move disc ~d from ~w to ~w.~n", [Disc, From, To])).
