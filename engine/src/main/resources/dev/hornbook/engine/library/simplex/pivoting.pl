% The simplex method on a dictionary, which is a list of Index-Sum for the basic variables. No variable may fall below
% zero. Among candidates the highest index is taken, so it cannot cycle. Sums are those of library(clpq).

% The dictionary at which the objective is greatest. Fails if there is none.
greatest(Objective, Dictionary, Optimal) :-
    feasible(Dictionary, Feasible),
    foldl(substituted, Feasible, Objective, Gain),
    optimal(Gain, Feasible, Optimal).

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
    Ratio is Value rdiv Factor,
    Room is abs(Ratio),
    Rank is -Index.

pivoted(Leaving, Entering, Dictionary, [Entering-Definition|Rows]) :-
    selectchk(Leaving-sum(Terms, Value), Dictionary, Others),
    selectchk(Entering-Factor, Terms, Rest),
    'library(clpq)':plus_times(sum(Rest, Value), -1, sum([Leaving-1], 0), Equation),
    Divisor is -Factor,
    'library(clpq)':divided(Divisor, Equation, Definition),
    maplist(row_substituted(Entering-Definition), Others, Rows).

row_substituted(Definition, Index-Sum, Index-New) :- substituted(Definition, Sum, New).

substituted(Index-Definition, sum(Terms, Constant), Sum) :-
    (   selectchk(Index-Factor, Terms, Rest)
    ->  'library(clpq)':plus_times(sum(Rest, Constant), Factor, Definition, Sum)
    ;   Sum = sum(Terms, Constant)
    ).
