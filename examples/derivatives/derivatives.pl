% Symbolic differentiation: Prolog terms are formulas.

%! derivative(+Formula, +Variable, -Derivative) is det.
derivative(Formula, X, Simple) :-
    once(d(Formula, X, Raw)),
    simplify(Raw, Simple).

d(X, X, 1).
d(Constant, _, 0) :-
    atomic(Constant).
d(U + V, X, DU + DV) :-
    d(U, X, DU),
    d(V, X, DV).
d(U - V, X, DU - DV) :-
    d(U, X, DU),
    d(V, X, DV).
d(U * V, X, DU * V + U * DV) :-
    d(U, X, DU),
    d(V, X, DV).
d(U / V, X, (DU * V - U * DV) / V ^ 2) :-
    d(U, X, DU),
    d(V, X, DV).
d(U ^ N, X, N * U ^ M * DU) :-
    integer(N),
    M is N - 1,
    d(U, X, DU).
d(sin(U), X, cos(U) * DU) :-
    d(U, X, DU).
d(cos(U), X, -sin(U) * DU) :-
    d(U, X, DU).
d(log(U), X, DU / U) :-
    d(U, X, DU).

%! simplify(+Formula, -Simple) is det.
%  Simplifies the parts first, and then the whole.
simplify(Formula, Simple) :-
    (   compound(Formula)
    ->  Formula =.. [Operator|Parts],
        maplist(simplify, Parts, SimpleParts),
        Rebuilt =.. [Operator|SimpleParts],
        once(shorter(Rebuilt, Simple))
    ;   Simple = Formula
    ).

shorter(U + 0, U).
shorter(0 + U, U).
shorter(U - 0, U).
shorter(0 * _, 0).
shorter(_ * 0, 0).
shorter(1 * U, U).
shorter(U * 1, U).
shorter(U ^ 1, U).
shorter(U, U).

main :-
    forall(member(Formula, [x ^ 3 + 2 * x, sin(x) * x, log(x ^ 2)]),
           ( derivative(Formula, x, Derivative),
             format("d/dx ~w = ~w~n", [Formula, Derivative])
           )).
