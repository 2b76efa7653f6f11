% Part of library(clpfd): the truth of constraints, and the connectives.

%! #<==>(?Left, ?Right) is semidet.
Left #<==> Right :- truth(Left, Truth), truth(Right, Truth).

%! #==>(?Condition, ?Consequence) is semidet.
Condition #==> Consequence :- truth(Condition #==> Consequence, 1).

%! #<==(?Consequence, ?Condition) is semidet.
Consequence #<== Condition :- truth(Condition #==> Consequence, 1).

%! #\/(?Left, ?Right) is semidet.
Left #\/ Right :-
    (   alternatives(Left #\/ Right, Variable, Domain)
    ->  Variable in Domain
    ;   truth(Left #\/ Right, 1)
    ).

% A disjunction that only lists values of one variable is a domain.
alternatives(Formula, Variable, Domain) :-
    nonvar(Formula),
    (   Formula = (Left #\/ Right)
    ->  alternatives(Left, Variable, First),
        alternatives(Right, Other, Second),
        Variable == Other,
        Domain = First \/ Second
    ;   Formula = (X #= Y),
        ( integer(X) -> Variable = Y, Domain = X ; integer(Y), Variable = X, Domain = Y ),
        var(Variable)
    ).

%! #/\(?Left, ?Right) is semidet.
Left #/\ Right :- truth(Left, 1), truth(Right, 1).

%! #\(?Left, ?Right) is semidet.
Left #\ Right :- truth(Left #\ Right, 1).

%! #\(?Formula) is semidet.
#\ Formula :- truth(Formula, 0).

truth(Formula, Truth) :-
    (   ( var(Formula) ; Formula == 0 ; Formula == 1 )
    ->  Formula in 0..1,
        Formula = Truth
    ;   connective(Formula, Left, Right, Table)
    ->  truth(Left, LeftTruth),
        truth(Right, RightTruth),
        Truth in 0..1,
        '$fd_post'(connective, LeftTruth, RightTruth, Truth, Table)
    ;   comparison(Formula, Name, Left0, Right0)
    ->  total(Left0, Left, Conditions, Rest),
        total(Right0, Right, Rest, []),
        Truth in 0..1,
        (   Conditions == []
        ->  call(Name, Left, Right, Truth)
        ;   Holds in 0..1,
            call(Name, Left, Right, Holds),
            foldl(and, Conditions, Holds, All),
            truth(All, Truth)
        )
    ;   Formula = (Variable in Domain)
    ->  Truth in 0..1,
        '$fd_post'(in, Variable, Domain, Truth, 0)
    ;   Formula = (Variable in_set Set)
    ->  fdset_to_range(Set, Domain),
        truth(Variable in Domain, Truth)
    ;   Formula = tuples_in(Tuples, Rows)
    ->  must_be(list(list), Tuples),
        must_be(list(list(integer)), Rows),
        foldl(and_some_row(Rows), Tuples, 1, All),
        truth(All, Truth)
    ;   ( Formula = ?(Variable) ; Formula = #(Variable) )
    ->  Variable in 0..1,
        Variable = Truth
    ;   domain_error(clpfd_reifiable_expression, Formula)
    ).

% Bit 2 * Left + Right of the number is the connective's value.
connective(Left #/\ Right, Left, Right, 0b1000).
connective(Left #\/ Right, Left, Right, 0b1110).
connective(Left #==> Right, Left, Right, 0b1011).
connective(Right #<== Left, Left, Right, 0b1011).
connective(Left #<==> Right, Left, Right, 0b1001).
connective(Left #\ Right, Left, Right, 0b0110).
connective(#\ Left, Left, 1, 0b0110).

comparison(Left #= Right, '$fd_equal', Left, Right).
comparison(Left #\= Right, '$fd_unequal', Left, Right).
comparison(Left #< Right, '$fd_less', Left, Right).
comparison(Right #> Left, '$fd_less', Left, Right).
comparison(Left #=< Right, '$fd_at_most', Left, Right).
comparison(Right #>= Left, '$fd_at_most', Left, Right).

and(Right, Left, Left #/\ Right).

and_some_row(Rows, Tuple, Others, Others #/\ Some) :- foldl(or_row(Tuple), Rows, 0, Some).

or_row(Tuple, Row, Others, Formula) :-
    ( foldl(and_equal, Tuple, Row, 1, Same) -> Formula = (Others #\/ Same) ; Formula = Others ).

and_equal(X, Y, Others, Others #/\ X #= Y).

% A comparison with an undefined part is false. Such a part gets a harmless operand, and a condition is listed.
total(Expression, Total) -->
    (   { compound(Expression), Expression =.. [Name, Left0, Right0] }
    ->  total(Left0, Left),
        total(Right0, Right1),
        operand(Name, Left, Right1, Right),
        { Total =.. [Name, Left, Right] }
    ;   { compound(Expression), Expression =.. [Name, Inner0] }
    ->  total(Inner0, Inner),
        { Total =.. [Name, Inner] }
    ;   { Total = Expression }
    ).

operand(Name, Left, Right, Safe) -->
    (   { integer(Right), Right > 0 }
    ->  { Safe = Right }
    ;   { memberchk(Name, [//, div, mod, rem]) }
    ->  { Defined #<==> Right #\= 0, Safe #= Right + 1 - Defined },
        [Defined]
    ;   { Name == (^) }
    ->  { Defined #<==> Right #>= 0 #\/ abs(Left) #= 1, Safe #= Right * Defined },
        [Defined]
    ;   { Safe = Right }
    ).
