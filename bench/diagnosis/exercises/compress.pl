compress([], []).
compress([X], [X]).
compress([X,X|T], R) :- compress([X|T], R).
compress([X,Y|T], [X|R]) :-
    X \= Y,
    compress([Y|T], R).

:- begin_tests(compress).
test(t1, nondet) :- compress([], []).
test(t2, all(R == [[a]])) :- compress([a,a], R).
test(t3, all(R == [[a,b,c,a]])) :- compress([a,a,b,c,c,a], R).
:- end_tests(compress).
