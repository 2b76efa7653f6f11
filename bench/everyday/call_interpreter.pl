% The textbook meta-interpreter, over a dynamic program.
:- dynamic app/3, rev/2.
app([], L, L).
app([H|T], L, [H|R]) :- app(T, L, R).
rev([], []).
rev([H|T], R) :- rev(T, S), app(S, [H], R).

solve(true) :- !.
solve((A, B)) :- !, solve(A), solve(B).
solve(Goal) :- clause(Goal, Body), solve(Body).

benchmark(_) :- numlist(1, 100, L), solve(rev(L, R)), Goal =.. [rev, R, L], call(Goal).
