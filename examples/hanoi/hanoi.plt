:- begin_tests(hanoi).

test(two_discs, Moves == [move(1, left, middle), move(2, left, right), move(1, middle, right)]) :-
    hanoi(2, Moves).

test(ten_discs, Length == 1023) :-
    hanoi(10, Moves),
    length(Moves, Length).

:- end_tests(hanoi).
