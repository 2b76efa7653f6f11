% A linear expression is sum(Terms, Constant). Terms are Index-Factor, highest index first, and no factor is zero.

% Gives the atom nonlinear for what is not linear yet, and fails on a division by zero.
linear('$unknown'(Index), Sum) :- !, unit(Index, Sum).
linear(Number, Sum) :- number(Number), !, as_value(Number, Value), Sum = sum([], Value).
linear(Expression, Sum) :-
    ( compound(Expression), functor(Expression, Name, Arity), operation(Name, Arity) -> true
    ; wrong(expression, Expression)
    ),
    Expression =.. [_|Operands],
    maplist(linear, Operands, Sums),
    ( memberchk(nonlinear, Sums) -> Sum = nonlinear ; applied(Name, Sums, Sum) ).

operation(Name, 1) :- memberchk(Name, [+, -, abs, sin, cos, tan, exp, log, sqrt]).
operation(Name, 2) :- memberchk(Name, [+, -, *, /, rdiv, min, max, ^, **, pow, exp]).

applied(+, [Sum], Sum) :- !.
applied(-, [A], Sum) :- !, scaled(-1, A, Sum).
applied(+, [A, B], Sum) :- !, plus_times(A, 1, B, Sum).
applied(-, [A, B], Sum) :- !, plus_times(A, -1, B, Sum).
applied(*, [sum([], Factor), B], Sum) :- !, scaled(Factor, B, Sum).
applied(*, [A, sum([], Factor)], Sum) :- !, scaled(Factor, A, Sum).
applied(rdiv, Sums, Sum) :- !, applied(/, Sums, Sum).
applied(/, [A, sum([], Divisor)], Sum) :- !, Divisor =\= 0, divided(Divisor, A, Sum).
applied(Name, Sums, Sum) :-
    (   maplist(constant, Sums, Values)
    ->  ( Values = [Base, Power], memberchk(Name, [pow, exp, ^, **])
        ->  ( Power < 0 -> Inverse is Base ** (-Power), quotient(1, Inverse, Expression) ; Expression = Base ** Power )
        ; Expression =.. [Name|Values]
        ),
        as_value(Expression, Value),
        Sum = sum([], Value)
    ;   Sum = nonlinear
    ).

constant(sum([], Value), Value).

scaled(Factor, A, Sum) :- plus_times(sum([], 0), Factor, A, Sum).

divided(Divisor, sum(Terms, Constant), sum(Parts, Part)) :-
    maplist(divided_term(Divisor), Terms, Parts),
    quotient(Constant, Divisor, Part).

divided_term(Divisor, Index-Factor, Index-Part) :- quotient(Factor, Divisor, Part).

plus_times(A, Factor, _, Sum) :- Factor =:= 0, !, Sum = A.
plus_times(sum(Terms1, Constant1), Factor, sum(Terms2, Constant2), sum(Terms, Constant)) :-
    merged(Terms2, Factor, Terms1, Terms),
    total(Constant1, Factor, Constant2, Constant).

merged([], _, Terms, Terms).
merged([J-B|Right], Factor, Left, Terms) :-
    (   Left = [I-A|Rest], I > J
    ->  Terms = [I-A|More], merged([J-B|Right], Factor, Rest, More)
    ;   ( Left = [J-A|Rest] -> true ; A = 0, Rest = Left ),
        total(A, Factor, B, C),
        ( C =:= 0 -> Terms = More ; Terms = [J-C|More] ),
        merged(Right, Factor, Rest, More)
    ).

% The copy has '$unknown'(I) for the I-th argument of Variables.
numbered(Term, Variables, Copy) :-
    term_variables(Term, List),
    copy_term_nat(List-Term, Unknowns-Copy),
    foldl(unknown, Unknowns, 0, _),
    Variables =.. [variables|List].

unknown('$unknown'(Index), Before, Index) :- Index is Before + 1.

% The sum of one index, by itself.
unit(Index, sum([Index-One], Zero)) :- as_value(1, One), as_value(0, Zero).

% Fails if the sum does not mention the index.
without(Index, sum(Terms, Constant), Factor, sum(Rest, Constant)) :- term_taken(Terms, Index, Factor, Rest).

term_taken([Term|Terms], Index, Factor, Rest) :-
    Term = Own-Times,
    ( Own =:= Index -> Factor = Times, Rest = Terms ; Own > Index, Rest = [Term|More], term_taken(Terms, Index, Factor, More) ).

% What the index equals if the sum is zero.
solved_for(Index, Sum, Definition) :- without(Index, Sum, Factor, Rest), Divisor is -Factor, divided(Divisor, Rest, Definition).
