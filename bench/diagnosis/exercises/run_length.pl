encode([], []).
encode([X|Xs], [N-X|Rest]) :-
    count_run(X, Xs, 1, N, Left),
    encode(Left, Rest).

count_run(X, [X|Xs], A, N, Left) :-
    !,
    B is A + 1,
    count_run(X, Xs, B, N, Left).
count_run(_, Left, N, N, Left).

decode([], []).
decode([0-_|T], R) :- decode(T, R).
decode([N-X|T], [X|R]) :-
    N > 0,
    M is N - 1,
    decode([M-X|T], R).

:- begin_tests(run_length).
test(t1, all(R == [[2-a,1-b]])) :- encode([a,a,b], R).
test(t2, nondet) :- encode([], []).
test(t3, all(R == [[a,a,a,c]])) :- decode([3-a,1-c], R).
test(t4, nondet) :- encode([x,y,y], E), decode(E, D), D == [x,y,y].
:- end_tests(run_length).
