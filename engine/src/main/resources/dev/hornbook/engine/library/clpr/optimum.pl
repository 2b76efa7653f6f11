% The limits of a linear expression. The search moves the system's point, so the next search starts near its goal.

%! sup(+Expression, -Supremum) is semidet.
sup(Expression, Supremum) :- sup(Expression, Supremum, [], _).

%! sup(+Expression, -Supremum, +Variables, -Vertex) is semidet.
sup(Expression, Supremum, Variables, Vertex) :-
    must_be(list, Variables),
    term_variables([Expression|Variables], All),
    joined(All, System, _),
    maplist(objective, [Expression|Variables], [Objective|Sums]),
    cells(System, Cells),
    climbed(Cells, Objective),
    maplist(real_at(Cells), [Objective|Sums], [Highest|Vertex]),
    {Supremum = Highest}.

objective(Expression, Sum) :-
    numbered(Expression, Variables, Numbered),
    linear(Numbered, Plain),
    ( Plain == nonlinear -> instantiation_error(Expression) ; placed(Plain, Variables, _, Sum) ).

real_at(Cells, Sum, Value) :- reduced(Cells, Sum, Reduced), value_of(Reduced, Cells, value(Real, _)), as_value(Real, Value).

% Fails if nothing stops the objective from rising.
climbed(Cells, Objective) :-
    reduced(Cells, Objective, Reduced),
    Reduced = sum(Terms, _),
    (   entering(Terms, Cells, 1, none, Entering-Side)
    ->  arg(Entering, Cells, Cell),
        users(Cell, Users),
        convlist(stop(Cells, Entering, Side), [Entering|Users], Stops),
        min_member(stop(_, _, Leaving, Value), Stops),
        ( Leaving =:= Entering -> set_row(Cells, Entering, Value) ; pivoted(Cells, Leaving, Value, Entering, _) ),
        climbed(Cells, Reduced)
    ;   true
    ).

% How far the parameter can move before a cell meets its bound, and the cell's value there.
stop(Cells, Parameter, Side, Index, stop(Far, Tiny, Index, There)) :-
    arg(Index, Cells, Cell),
    arg(2, Cell, Row),
    ( Index =:= Parameter -> Factor = 1 ; without(Parameter, Row, Factor, _) ),
    ( Factor > 0 -> Own = Side ; Own is -Side ),
    bound_on(Own, Cell, Bound),
    at_bound(Own, Bound, There),
    ( Index =:= Parameter -> Value = Row ; value_of(Row, Cells, Value) ),
    leeway(Own, Value, Bound, Room, TinyRoom),
    Rate is abs(Factor),
    Ahead is abs(Room),
    quotient(Ahead, Rate, Far),
    quotient(TinyRoom, Rate, Tiny).

%! inf(+Expression, -Infimum) is semidet.
inf(Expression, Infimum) :- inf(Expression, Infimum, [], _).

%! inf(+Expression, -Infimum, +Variables, -Vertex) is semidet.
inf(Expression, Infimum, Variables, Vertex) :- sup(-Expression, Highest, Variables, Vertex), {Infimum = -Highest}.

%! maximize(+Expression) is semidet.
maximize(Expression) :- sup(Expression, Highest), {Expression = Highest}.

%! minimize(+Expression) is semidet.
minimize(Expression) :- inf(Expression, Lowest), {Expression = Lowest}.

%! bb_inf(+Integers, +Expression, -Infimum) is semidet.
bb_inf(Integers, Expression, Infimum) :- bb_inf(Integers, Expression, Infimum, _).

%! bb_inf(+Integers, +Expression, -Infimum, -Vertex) is semidet.
bb_inf(Integers, Expression, Infimum, Vertex) :-
    tolerance(Margin), lowest_integral(Integers, Expression, Infimum, Vertex, Margin).

lowest_integral(Integers, Expression, Infimum, Vertex, Margin) :-
    Best = best(none),
    forall(branch(Integers, Expression, Margin, Best, Found), nb_setarg(1, Best, Found)),
    Best = best(Lowest-Vertex),
    {Infimum = Lowest}.

branch(Integers, Expression, Margin, Best, Found) :-
    inf(Expression, Lowest, Integers, Vertex),
    \+ ( Best = best(Known-_), Lowest >= Known ),
    (   nth1(Place, Vertex, Value),
        abs(Value - round(Value)) > Margin
    ->  nth1(Place, Integers, Integer),
        Below is floor(Value),
        {Integer =< Below ; Integer >= Below + 1},
        branch(Integers, Expression, Margin, Best, Found)
    ;   maplist(rounded, Vertex, Whole),
        Found = Lowest-Whole
    ).

rounded(Value, Whole) :- Whole is round(Value).
