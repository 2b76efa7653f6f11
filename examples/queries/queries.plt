:- begin_tests(queries).

test(which, Answer == [io, ganymede]) :-
    ask("Which moons orbit Jupiter?", Answer).

test(how_many, Answer == 2) :-
    ask("How many rocky planets have a moon?", Answer).

test(not_understood, fail) :-
    ask("Why is Mars red?", _).

:- end_tests(queries).
