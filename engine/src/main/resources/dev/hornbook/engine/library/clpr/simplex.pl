% The simplex method. Each bound gets a slack variable, with a negative index, which may not fall below zero. The
% dictionary is a list of Index-Sum for the basic ones. Among candidates the highest index is taken, so it cannot cycle.

% A point at which no bound is negative and the objective is greatest. Fails if there is none.
maximum(Objective, Bounds, point(Known, Optimal)) :-
    length(Bounds, Count),
    First is -Count,
    empty_assoc(None),
    foldl(with_slack, Bounds, First-None, _-Known),
    assoc_to_list(Known, Definitions),
    findall(Index-Sum, ( member(Index-Sum, Definitions), Index < 0 ), Dictionary),
    reduced(Known, Objective, Reduced),
    \+ ( Reduced = sum([Free-_|_], _), Free >= 0 ),
    greatest(Reduced, Dictionary, Optimal).

% The same for an objective and a dictionary that mention only slack variables.
greatest(Objective, Dictionary, Optimal) :-
    feasible(Dictionary, Feasible),
    foldl(substituted, Feasible, Objective, Gain),
    optimal(Gain, Feasible, Optimal).

with_slack(Bound, Index-Known, Next-More) :-
    plus_times(Bound, -1, sum([Index-1], 0), Equation),
    equated(Equation, Known, More),
    Next is Index + 1.

feasible(Dictionary, Feasible) :-
    (   aggregate_all(max(Index), ( member(Index-sum(_, Value), Dictionary), Value < 0 ), Leaving)
    ->  memberchk(Leaving-Row, Dictionary),
        rising(Row, Entering),
        pivoted(Leaving, Entering, Dictionary, Next),
        feasible(Next, Feasible)
    ;   Feasible = Dictionary
    ).

optimal(Gain, Dictionary, Optimal) :-
    (   rising(Gain, Entering)
    ->  findall(Room-Rank, limit_on(Entering, Dictionary, Room, Rank), Limits),
        min_member(_-Lowest, Limits),
        Leaving is -Lowest,
        pivoted(Leaving, Entering, Dictionary, Next),
        Next = [Definition|_],
        substituted(Definition, Gain, Rest),
        optimal(Rest, Next, Optimal)
    ;   Optimal = Dictionary
    ).

rising(sum(Terms, _), Index) :- member(Index-Factor, Terms), Factor > 0, !.

limit_on(Entering, Dictionary, Room, Rank) :-
    member(Index-sum(Terms, Value), Dictionary),
    memberchk(Entering-Factor, Terms),
    Factor < 0,
    quotient(Value, Factor, Ratio),
    Room is abs(Ratio),
    Rank is -Index.

pivoted(Leaving, Entering, Dictionary, [Entering-Definition|Rows]) :-
    selectchk(Leaving-sum(Terms, Value), Dictionary, Others),
    selectchk(Entering-Factor, Terms, Rest),
    plus_times(sum(Rest, Value), -1, sum([Leaving-1], 0), Equation),
    Divisor is -Factor,
    divided(Divisor, Equation, Definition),
    maplist(row_substituted(Entering-Definition), Others, Rows).

row_substituted(Definition, Index-Sum, Index-New) :- substituted(Definition, Sum, New).

substituted(Index-Definition, sum(Terms, Constant), Sum) :-
    (   selectchk(Index-Factor, Terms, Rest)
    ->  plus_times(sum(Rest, Constant), Factor, Definition, Sum)
    ;   Sum = sum(Terms, Constant)
    ).

value_at(point(Known, Dictionary), Sum, Value) :-
    reduced(Known, Sum, Reduced),
    foldl(substituted, Dictionary, Reduced, sum(_, Constant)),
    as_value(Constant, Value).
