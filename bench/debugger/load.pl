app([], L, L).
app([H|T], L, [H|R]) :- app(T, L, R).

nrev([], []).
nrev([H|T], R) :- nrev(T, S), app(S, [H], R).

% About 1,500 ports a round.
far(Rounds) :- numlist(1, 30, L), ( between(1, Rounds, _), nrev(L, _), fail ; arrived ).

deep(0, _) :- !, arrived, app([a,b,c], [], _).
deep(N, List) :- M is N - 1, deep(M, List), true.

arrived.
