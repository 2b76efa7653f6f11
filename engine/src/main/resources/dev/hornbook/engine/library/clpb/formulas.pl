% From a formula, with '$level'(L) for each variable, to its diagram.

diagram(_, Truth, Diagram) :- ( Truth == 0 ; Truth == 1 ), !, Diagram = Truth.
diagram(Tables, '$level'(Level), Diagram) :- !, node(Tables, Level, 0, 1, Diagram).
diagram(Tables, ~Formula, Diagram) :- !, diagram(Tables, Formula, Plain), choice(Tables, Plain, 0, 1, Diagram).
diagram(Tables, '$level'(Level)^Formula, Diagram) :-
    !,
    diagram(Tables, Formula, Open),
    exists(Tables, Level, Open, Diagram).
diagram(Tables, +(Formulas), Diagram) :-
    !,
    diagrams(Tables, Formulas, Each),
    foldl(disjoined(Tables), Each, 0, Diagram).
diagram(Tables, *(Formulas), Diagram) :-
    !,
    diagrams(Tables, Formulas, Each),
    foldl(conjoined(Tables), Each, 1, Diagram).
diagram(Tables, card(Counts, Formulas), Diagram) :-
    !,
    must_be(list, Counts),
    diagrams(Tables, Formulas, Each),
    length(Each, Size),
    numlist(0, Size, Totals),
    maplist(allowed(Counts), Totals, Ends),
    foldl(counted(Tables), Each, Ends, [Diagram]).
diagram(Tables, Formula, Diagram) :-
    ( connective(Formula, Left, Right, IfTrue, IfFalse) -> true ; domain_error(clpb_expr, Formula) ),
    diagram(Tables, Left, Condition),
    diagram(Tables, Right, Operand),
    outcome(IfTrue, Tables, Operand, Then),
    outcome(IfFalse, Tables, Operand, Else),
    choice(Tables, Condition, Then, Else, Diagram).

% The last comes first, so that a fold builds a diagram from the bottom up.
diagrams(Tables, Formulas, Diagrams) :-
    must_be(list, Formulas),
    reverse(Formulas, Reversed),
    maplist(diagram(Tables), Reversed, Diagrams).

% What a connective makes of its right operand when the left one is true, and when it is false.
connective(A + B, A, B, 1, same).
connective(A * B, A, B, same, 0).
connective(A # B, A, B, negated, same).
connective(A =\= B, A, B, negated, same).
connective(A =:= B, A, B, same, negated).
connective(A =< B, A, B, same, 1).
connective(A >= B, A, B, 1, negated).
connective(A < B, A, B, 0, same).
connective(A > B, A, B, negated, 0).

outcome(0, _, _, 0).
outcome(1, _, _, 1).
outcome(same, _, Diagram, Diagram).
outcome(negated, Tables, Diagram, Negated) :- choice(Tables, Diagram, 0, 1, Negated).

allowed(Counts, Total, Truth) :- ( member(Count, Counts), covers(Count, Total) -> Truth = 1 ; Truth = 0 ).

covers(From-To, Total) :- !, between(From, To, Total).
covers(Count, Total) :- must_be(integer, Count), Count =:= Total.

% The element at N says what must hold of the formulas taken so far if N of the others are true.
counted(Tables, Diagram, [Else|Rest], Before) :-
    (   Rest = [Then|_]
    ->  choice(Tables, Diagram, Then, Else, First),
        Before = [First|More],
        counted(Tables, Diagram, Rest, More)
    ;   Before = []
    ).
