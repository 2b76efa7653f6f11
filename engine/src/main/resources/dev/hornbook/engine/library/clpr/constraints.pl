% Turns constraints into rows of a tableau, and binds the variables that the tableau fixes. A constrained variable has
% the attribute place(System, Index). A constraint that is not linear yet waits in the cells of its variables.

%! {}(+Constraints) is nondet.
{Constraints} :- var(Constraints), !, instantiation_error(Constraints).
{First, Second} :- !, {First}, {Second}.
{Either ; Or} :- !, ( {Either} ; {Or} ).
{Constraint} :-
    ( comparison(Constraint, Relation, Difference) -> true ; wrong(constraint, Constraint) ),
    numbered(Difference, Variables, Numbered),
    linear(Numbered, Sum),
    (   Sum \== nonlinear
    ->  post(Sum, Relation, Variables)
    ;   Relation == (=), inverted(Difference, 0, Simpler)
    ->  {Simpler}
    ;   postponed(Constraint)
    ).

% A constraint says how a difference compares with zero.
comparison(A = B, =, A - B).
comparison(A =:= B, =, A - B).
comparison(A =\= B, =\=, A - B).
comparison(A >= B, >=, A - B).
comparison(A > B, >, A - B).
comparison(A =< B, >=, B - A).
comparison(<=(A, B), >=, B - A).
comparison(A < B, >, B - A).

post(sum([], Constant), Relation, _) :- !, call_relation(Relation, Constant).
post(Sum, =, Variables) :-
    Sum = sum([Index-_], _),
    arg(Index, Variables, Variable),
    \+ attvar(Variable),
    !,
    solved_for(Index, Sum, sum([], Value)),
    as_value(Value, Variable).
post(Sum, Relation, Variables) :-
    placed(Sum, Variables, System, Placed),
    constrained(Relation, Placed, System, Fixed),
    bound_all(Fixed, System).

call_relation(=, Constant) :- !, Constant =:= 0.
call_relation(Relation, Constant) :- call(Relation, Constant, 0).

% The same sum over the indexes of one system, which all its variables have joined.
placed(sum(Terms, Constant), Variables, System, sum(Sorted, Constant)) :-
    reverse(Terms, Oldest),
    pairs_keys_values(Oldest, Numbers, Factors),
    maplist(argument_of(Variables), Numbers, Own),
    joined(Own, System, Indexes),
    pairs_keys_values(Placed, Indexes, Factors),
    sort(1, @>=, Placed, Sorted).

argument_of(Term, Number, Argument) :- arg(Number, Term, Argument).

joined(Variables, System, Indexes) :-
    foldl(system_joined, Variables, none, Found),
    ( Found == none -> empty_system(System) ; System = Found ),
    maplist(index_in(System), Variables, Indexes).

system_joined(Variable, Before, System) :- ( place(Variable, Own, _) -> united(Before, Own, System) ; System = Before ).

index_in(System, Variable, Index) :-
    (   place(Variable, _, Index)
    ->  true
    ;   new_cell(System, Variable, Index),
        solver(Name),
        put_attr(Variable, Name, place(System, Index))
    ).

place(Variable, System, Index) :- solver(Name), get_attr(Variable, Name, Place), current_place(Place, System, Index).

% A cell has no variable if it is a slack, or if its variable was bound, unified with another or stripped of attributes.
variable_at(System, Index, Variable) :-
    cells(System, Cells),
    arg(Index, Cells, Cell),
    arg(1, Cell, Variable),
    place(Variable, Own, Index),
    same_term(Own, System).

attr_unify_hook(Place, Other) :-
    current_place(Place, Own, _),
    (   var(Other)
    ->  system_joined(Other, Own, System), index_in(System, Other, OtherIndex), unit(OtherIndex, Value)
    ;   require_value(Other), as_value(Other, Number), Value = sum([], Number), System = Own
    ),
    current_place(Place, _, Index),
    unit(Index, Unit),
    plus_times(Unit, -1, Value, Sum),
    constrained(=, Sum, System, Fixed),
    bound_all(Fixed, System).

% All are bound in one unification, so that a goal which wakes sees a system that is in order.
bound_all([], _) :- !.
bound_all(Fixed, System) :-
    cells(System, Cells),
    foldl(binding(System, Cells), Fixed, Bindings, []),
    pairs_keys_values(Bindings, Variables, Values),
    maplist(waiting_at(Cells), Fixed, Waiting),
    Variables = Values,
    maplist(maplist(resumed), Waiting).

binding(System, Cells, Index) -->
    (   { variable_at(System, Index, Variable) }
    ->  { row(Cells, Index, sum(_, Constant)), as_value(Constant, Value), solver(Name), del_attr(Variable, Name) },
        [Variable-Value]
    ;   []
    ).

postponed(Constraint) :-
    term_variables(Constraint, Variables),
    joined(Variables, System, Indexes),
    cells(System, Cells),
    maplist(add_waiting(Cells, waiting(_, Constraint)), Indexes).

resumed(waiting(Done, Constraint)) :- ( var(Done) -> Done = true, {Constraint} ; true ).

% Peels operations off an expression whose value is known, as long as all its unknowns are in one operand. It fails
% unless that comes to a function that has an inverse.
inverted(Expression, Value, Simpler) :-
    compound(Expression),
    Expression =.. [Name|Operands],
    maplist(operand, Operands, Kinds),
    (   peeled(Name, Kinds, Value, Inner, Its)
    ->  inverted(Inner, Its, Simpler)
    ;   inverse(Name, Kinds, Value, Simpler)
    ).

operand(Operand, Kind) :-
    numbered(Operand, _, Numbered),
    ( linear(Numbered, Sum), Sum = sum([], Value) -> Kind = known(Value) ; Kind = open(Operand) ).

peeled(+, [open(A)], Value, A, Value).
peeled(-, [open(A)], Value, A, Its) :- Its is -Value.
peeled(+, Kinds, Value, A, Its) :- select(known(B), Kinds, [open(A)]), Its is Value - B.
peeled(-, [open(A), known(B)], Value, A, Its) :- Its is Value + B.
peeled(-, [known(B), open(A)], Value, A, Its) :- Its is B - Value.
peeled(*, Kinds, Value, A, Its) :- select(known(B), Kinds, [open(A)]), B =\= 0, quotient(Value, B, Its).
peeled(/, [open(A), known(B)], Value, A, Its) :- Its is Value * B.

inverse(/, [known(A), open(B)], Value, Simpler) :- !, ( Value =:= 0 -> Simpler = (A = 0, B =\= 0) ; Simpler = (B = A / Value, B =\= 0) ).
inverse(*, [open(A), open(B)], Value, Simpler) :- !, A == B, inverse(^, [open(A), known(2)], Value, Simpler).
inverse(Name, [known(Base), open(Power)], Value, Simpler) :-
    memberchk(Name, [pow, exp, ^, **]),
    !,
    Base > 0,
    Base =\= 1,
    ( Value > 0 -> Logarithm is log(Value) / log(Base), Simpler = (Power = Logarithm) ; Simpler = (0 = 1) ).
inverse(Name, [open(Base), known(Power)], Value, Simpler) :-
    memberchk(Name, [pow, exp, ^, **]),
    !,
    solver(clpr),
    Power =\= 0,
    ( Value =:= 0 -> Simpler = (Base = 0, Power > 0) ; Size is abs(Value) ** (1.0 / Power), roots(Base, Power, Value, Size, Simpler) ).
inverse(Name, [open(Angle)], Value, Simpler) :-
    memberchk(Name-Inverse, [sin-asin, cos-acos, tan-atan]),
    (   Name \== tan, abs(Value) > 1
    ->  Simpler = (0 = 1)
    ;   Call =.. [Inverse, Value], Radians is Call, Simpler = (Angle = Radians)
    ).

roots(Base, Power, Value, Size, Simpler) :-
    ( Power =\= round(Power) -> Parity = none ; Parity is round(Power) mod 2 ),
    (   Value > 0
    ->  ( Parity == 0 -> Simpler = (Base = Size ; Base = -Size) ; Simpler = (Base = Size) )
    ;   ( Parity == 1 -> Simpler = (Base = -Size) ; Simpler = (0 = 1) )
    ).

%! entailed(+Constraint) is semidet.
entailed(Constraint) :- opposite(Constraint, Opposite), \+ {Opposite}.

opposite(Constraint, _) :- var(Constraint), !, instantiation_error(Constraint).
opposite((A, B), (NotA ; NotB)) :- !, opposite(A, NotA), opposite(B, NotB).
opposite((A ; B), (NotA, NotB)) :- !, opposite(A, NotA), opposite(B, NotB).
opposite(Constraint, Opposite) :-
    ( comparison(Constraint, Relation, Difference) -> true ; wrong(constraint, Constraint) ),
    denial(Relation, Difference, Opposite).

denial(=, Difference, Difference =\= 0).
denial(=\=, Difference, Difference = 0).
denial(>=, Difference, Difference < 0).
denial(>, Difference, Difference =< 0).

wrong(What, Term) :- solver(Name), atomic_list_concat([Name, What], '_', Type), type_error(Type, Term).

%! clp_type(@Variable, -Solver) is semidet.
clp_type(Variable, Solver) :- member(Solver, [clpq, clpr]), get_attr(Variable, Solver, _), !.
