% Variables that constrain one another share one attribute, system(Done, Constraints), in solved form. A new
% constraint or a binding marks the systems that it touches as done, and solves them together into a new one.

%! {}(+Constraints) is nondet.
{Constraints} :- phrase(conjuncts(Constraints), List), post(List).

conjuncts(Constraint) --> { var(Constraint) }, !, { instantiation_error(Constraint) }.
conjuncts((First, Second)) --> !, conjuncts(First), conjuncts(Second).
conjuncts((Either ; Or)) --> !, ( conjuncts(Either) ; conjuncts(Or) ).
conjuncts(Constraint) -->
    { comparison(Constraint, _, _) -> true ; wrong(constraint, Constraint) }, [Constraint].

% A constraint says how a difference compares with zero.
comparison(A = B, =, A - B).
comparison(A =:= B, =, A - B).
comparison(A =\= B, =\=, A - B).
comparison(A >= B, >=, A - B).
comparison(A > B, >, A - B).
comparison(A =< B, >=, B - A).
comparison(A < B, >, B - A).

attr_unify_hook(System, Value) :-
    ( var(Value) -> true ; require_value(Value) ),
    taken(System, Constraints, []),
    post(Constraints).

post(New) :-
    connected(New, [], Constraints),
    numbered([], Constraints, Variables, _, Numbered),
    sorted_out(Numbered, Constraints, Rows, Waiting),
    solved(Rows, Definitions, Others),
    partition(is_fixed, Definitions, Fixed, Open),
    maplist(definition_goal(Variables), Open, Equations),
    maplist(row_goal(Variables), Others, Comparisons),
    append([Equations, Comparisons, Waiting], Left),
    Variables =.. [_|All],
    maplist(released, All),
    term_variables(Left, Constrained),
    maplist(fixed_pair(Variables), Fixed, Unknowns, Values),
    (   Waiting \== [], Fixed \== []
    ->  Unknowns = Values,
        post(Left)
    ;   attach_parts(Left, Constrained),
        Unknowns = Values
    ).

% Constraints that share no variable, directly or through others, become systems of their own.
attach_parts(Constraints, Variables) :-
    copy_term_nat(Variables-Constraints, Parts-Copies),
    maplist(part_of, Copies, Keys),
    term_variables(Parts, Distinct),
    maplist(part_system(Keys, Constraints), Distinct, Systems),
    Distinct = Systems,
    maplist(attached, Parts, Variables).

part_of(Copy, Key) :- term_variables(Copy, Own), maplist(=(Key), Own).

part_system(Keys, Constraints, Part, system(_, Own)) :- foldl(if_in(Part), Keys, Constraints, Own, []).

if_in(Part, Key, Constraint) --> ( { Key == Part } -> [Constraint] ; [] ).

released(Variable) :- solver(Name), del_attr(Variable, Name).

attached(System, Variable) :- solver(Name), put_attr(Variable, Name, System).

is_fixed(_-sum([], _)).

fixed_pair(Variables, Index-sum([], Value), Variable, Plain) :- arg(Index, Variables, Variable), as_value(Value, Plain).

% Adds the constraints of every system that a variable of these leads to.
connected([], All, All) :- !.
connected(New, Old, All) :-
    term_variables(New, Variables),
    foldl(taken_from, Variables, More, []),
    append(New, Old, Known),
    connected(More, Known, All).

taken_from(Variable, Constraints, Rest) :-
    ( solver(Name), get_attr(Variable, Name, System) -> taken(System, Constraints, Rest) ; Constraints = Rest ).

taken(system(Done, Own), Constraints, Rest) :-
    (   var(Done)
    ->  Done = true, foldl(mended, Own, Sound, [], _), append(Sound, Rest, Constraints)
    ;   Constraints = Rest
    ).

% A program may take a variable's attributes away and then bind it to anything. A new variable takes its place.
mended(Term, Sound, Seen, More) :-
    (   ( var(Term) ; number(Term) )
    ->  Sound = Term, More = Seen
    ;   compound(Term), compound_name_arity(Term, Name, Arity), ( operation(Name, Arity) ; comparison(Term, _, _) )
    ->  Term =.. [_|Parts], foldl(mended, Parts, New, Seen, More), Sound =.. [Name|New]
    ;   member(Other-Sound, Seen), Other == Term
    ->  More = Seen
    ;   More = [Term-Sound|Seen]
    ).

% The copy has '$unknown'(I) for the I-th argument of Variables: those of First, and then the others by age.
numbered(First, Term, Variables, Count, Copy) :-
    term_variables(Term, Unsorted),
    sort(Unsorted, Oldest),
    term_variables(First-Oldest, List),
    copy_term_nat(List-Term, Unknowns-Copy),
    foldl(unknown, Unknowns, 0, Count),
    Variables =.. [variables|List].

unknown('$unknown'(Index), Before, Index) :- Index is Before + 1.

sorted_out([], [], [], []).
sorted_out([Numbered|More], [Constraint|Constraints], Rows, Waiting) :-
    once(comparison(Numbered, Relation, Difference)),
    linear(Difference, Sum),
    (   Sum == nonlinear
    ->  Waiting = [Constraint|Later], Rows = Rest
    ;   Rows = [Relation-Sum|Rest], Waiting = Later
    ),
    sorted_out(More, Constraints, Rest, Later).

% Gives the linear constraints around a term, and the term with its variables numbered alike. It spoils the systems,
% so the caller must backtrack over it.
surroundings(First, Term, Copy, Count, Definitions, Rows) :-
    term_variables(First-Term, Own),
    foldl(taken_from, Own, Near, []),
    connected(Near, [], Constraints),
    numbered(First, Term-Constraints, _, Count, Copy-Numbered),
    sorted_out(Numbered, Constraints, Linear, _),
    solved(Linear, Definitions, Rows).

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

%! sup(+Expression, -Supremum) is semidet.
sup(Expression, Supremum) :- sup(Expression, Supremum, [], _).

%! sup(+Expression, -Supremum, +Variables, -Vertex) is semidet.
sup(Expression, Supremum, Variables, Vertex) :-
    must_be(list, Variables),
    findall(Values, highest_point([Expression|Variables], Values), [[Highest|Vertex]]),
    {Supremum = Highest}.

highest_point(Expressions, Values) :-
    surroundings([], Expressions, Numbered, _, Definitions, Rows),
    list_to_assoc(Definitions, Known),
    maplist(objective(Known), Numbered, [Objective|Sums]),
    convlist(inequality_sum, Rows, Bounds),
    maximum(Objective, Bounds, Point),
    maplist(value_at(Point), [Objective|Sums], Values).

objective(Known, Expression, Sum) :-
    linear(Expression, Plain),
    ( Plain == nonlinear -> instantiation_error(Expression) ; reduced(Known, Plain, Sum) ).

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

%! dump(+Variables, +Names, -Constraints) is det.
dump(Variables, Names, Constraints) :-
    must_be(list(var), Variables),
    findall(Definitions-Rows, projection(Variables, Definitions, Rows), [Definitions-Rows]),
    same_length(Variables, Names),
    Shown =.. [variables|Names],
    maplist(definition_goal(Shown), Definitions, Equations),
    partition(subsumes_term(_-sum([_], _)), Rows, Single, Others),
    map_list_to_pairs(bound_place, Single, Keyed),
    keysort(Keyed, Sorted),
    pairs_values(Sorted, Bounds),
    maplist(row_goal(Shown), Bounds, Limits),
    maplist(row_goal(Shown), Others, Comparisons),
    append([Equations, Limits, Comparisons], Constraints).

% By variable, and the lower bound first.
bound_place(_-sum([Index-Factor], _), Index-Side) :- ( Factor > 0 -> Side = 0 ; Side = 1 ).

projection(Variables, Definitions, Rows) :-
    surroundings(Variables, [], _, Count, AllDefinitions, AllRows),
    length(Variables, Kept),
    findall(Index-Sum, ( member(Index-Sum, AllDefinitions), Index =< Kept ), Definitions),
    projected(Count, Kept, AllRows, Rows).

attribute_goals(Variable) -->
    { solver(Name), get_attr(Variable, Name, System), taken(System, Constraints, []) },
    ( { Constraints == [] } -> [] ; { comma_list(Conjunction, Constraints) }, [{Conjunction}] ).

definition_goal(Variables, Index-sum(Terms, Constant), Variable = Expression) :-
    arg(Index, Variables, Variable),
    reverse(Terms, Oldest),
    ( Constant =:= 0, Oldest \== [] -> terms_expression(Oldest, Variables, Expression)
    ; foldl(added_term(Variables), Oldest, Constant, Expression)
    ).

row_goal(Variables, Relation-Sum, Goal) :-
    Sum = sum(Newest, _),
    last(Newest, _-Leading),
    quotient(1, Leading, Factor),
    scaled(Factor, Sum, sum(Terms, Constant)),
    reverse(Terms, Oldest),
    terms_expression(Oldest, Variables, Left),
    as_value(-Constant, Right),
    ( Leading < 0, turned(Relation, Turned) -> true ; Turned = Relation ),
    Goal =.. [Turned, Left, Right].

turned(>=, =<).
turned(>, <).

terms_expression([Index-Factor|Terms], Variables, Expression) :-
    product(Factor, Index, Variables, First),
    foldl(added_term(Variables), Terms, First, Expression).

added_term(Variables, Index-Factor, Before, Expression) :-
    Size is abs(Factor),
    product(Size, Index, Variables, Product),
    ( Factor < 0 -> Expression = Before - Product ; Expression = Before + Product ).

product(Factor, Index, Variables, Product) :-
    arg(Index, Variables, Variable),
    ( Factor =:= 1 -> Product = Variable ; Factor =:= -1 -> Product = -Variable ; Product = Factor * Variable ).

wrong(What, Term) :- solver(Name), atomic_list_concat([Name, What], '_', Type), type_error(Type, Term).

%! clp_type(@Variable, -Solver) is semidet.
clp_type(Variable, Solver) :- member(Solver, [clpq, clpr]), get_attr(Variable, Solver, _), !.
