count(_, [], 0).
count(X, [X|T], N) :-
    count(X, T, M),
    N is M + 1.
count(X, [Y|T], N) :-
    X \= Y,
    count(X, T, N).

remove_all(_, [], []).
remove_all(X, [X|T], R) :- remove_all(X, T, R).
remove_all(X, [Y|T], [Y|R]) :- X \= Y, remove_all(X, T, R).

frequencies([], []).
frequencies([X|T], [X-N|Fs]) :-
    count(X, [X|T], N),
    remove_all(X, T, Rest),
    frequencies(Rest, Fs).

:- begin_tests(counting).
test(t1, all(N == [2])) :- count(a, [a,b,a], N).
test(t2, all(R == [[b]])) :- remove_all(a, [a,b,a], R).
test(t3, [nondet, true(F == [a-2,b-1,c-1])]) :- frequencies([a,b,a,c], F).
:- end_tests(counting).
