flat([], []) :- !.
flat([H|T], Flat) :-
    !,
    flat(H, FH),
    flat(T, FT),
    conc(FH, FT, Flat).
flat(X, [X]).

conc([], L, L).
conc([H|T], L, [H|R]) :- conc(T, L, R).

:- begin_tests(flattening).
test(t1, all(F == [[]])) :- flat([], F).
test(t2, all(F == [[a,b]])) :- flat([a,b], F).
test(t3, all(F == [[a,b,c,d]])) :- flat([a,[b,[c],[]],d], F).
:- end_tests(flattening).
