:- module(simplex, [
    gen_state/1, constraint/3, constraint/4, constraint_add/4, maximize/3, minimize/3, variable_value/3, objective/2,
    shadow_price/3, transportation/4, assignment/2
]).

:- use_module(library(clpq), []).

% A program is a list of row(Name, Left, Relation, Right) and integral(Variable). Solving adds an objective and values.

%! gen_state(-State) is det.
gen_state(program([])).

%! constraint(+Constraint, +State, -Next) is det.
constraint(Constraint, State, Next) :- constraint(0, Constraint, State, Next).

%! constraint(+Name, +Constraint, +State, -Next) is det.
constraint(Name, Constraint, State, program([Row|Rows])) :-
    arg(1, State, Rows),
    (   Constraint = integral(_) -> Row = Constraint
    ;   Constraint =.. [Relation, Left, Right], memberchk(Relation, [=, =<, >=])
    ->  products(Left, Terms), Bound is rationalize(Right), Row = row(Name, Terms, Relation, Bound)
    ;   domain_error(linear_constraint, Constraint)
    ).

%! constraint_add(+Name, +Left, +State, -Next) is det.
constraint_add(Name, Left, State, program(New)) :-
    arg(1, State, Rows),
    products(Left, More),
    (   selectchk(row(Name, Terms, Relation, Bound), Rows, row(Name, All, Relation, Bound), New)
    ->  append(Terms, More, All)
    ;   existence_error(constraint, Name)
    ).

products(List, Terms) :- must_be(list, List), must_be(ground, List), maplist(product, List, Terms).

product(Product, Variable-Factor) :-
    ( Product = Given*Variable -> Factor is rationalize(Given) ; Variable = Product, Factor = 1 ).

%! maximize(+Objective, +State, -Solved) is semidet.
maximize(Objective, State, Solved) :- optimum(1, Objective, State, Solved).

%! minimize(+Objective, +State, -Solved) is semidet.
minimize(Objective, State, Solved) :- optimum(-1, Objective, State, Solved).

optimum(Way, Objective, State, solved(Rows, Way, Terms, Values)) :-
    arg(1, State, Rows),
    products(Objective, Terms),
    maplist(times(Way), Terms, Gain),
    best(Rows, Gain, none, _-Values).

times(Way, Variable-Factor, Variable-Product) :- Product is Way * Factor.

% Branch and bound. Known is the best integral solution so far, or none.
best(Rows, Gain, Known, Best) :-
    (   relaxed(Rows, Gain, Height, Values),
        \+ ( Known = Reached-_, Reached >= Height )
    ->  (   member(integral(Variable), Rows), memberchk(Variable-Value, Values), \+ integer(Value)
        ->  Below is floor(Value), Above is Below + 1,
            best([row(0, [Variable-1], =<, Below)|Rows], Gain, Known, Better),
            best([row(0, [Variable-1], >=, Above)|Rows], Gain, Better, Best)
        ;   Best = Height-Values
        )
    ;   Best = Known
    ).

% Variables become the slack variables of a dictionary, which cannot be negative.
relaxed(Rows, Gain, Height, Values) :-
    findall(Variable, ( ( member(row(_, Terms, _, _), Rows) ; Terms = Gain ), member(Variable-_, Terms) ), Found),
    sort(Found, Variables),
    foldl(numbered, Variables, Numbered, -1, Next),
    list_to_assoc(Numbered, Indexes),
    findall(Sum, ( member(Row, Rows), row_sum(Row, Indexes, Sum) ), Sums),
    foldl(numbered_row, Sums, Dictionary, Next, _),
    sum(Gain, 1, 0, Indexes, Objective),
    greatest(Objective, Dictionary, Optimal),
    maplist(value(Optimal), Numbered, Values),
    total(Gain, Values, Height).

numbered(Item, Item-Index, Index, Next) :- Next is Index - 1.

numbered_row(Sum, Index-Sum, Index, Next) :- Next is Index - 1.

row_sum(row(_, Terms, Relation, Bound), Indexes, Sum) :-
    way(Relation, Way),
    Constant is -Way * Bound,
    sum(Terms, Way, Constant, Indexes, Sum).

way(>=, 1).
way(=<, -1).
way(=, 1).
way(=, -1).

sum(Terms, Way, Constant, Indexes, Sum) :- foldl(added(Way, Indexes), Terms, sum([], Constant), Sum).

added(Way, Indexes, Variable-Factor, Before, Sum) :-
    get_assoc(Variable, Indexes, Index),
    Times is Way * Factor,
    'library(clpq)':plus_times(Before, Times, sum([Index-1], 0), Sum).

value(Optimal, Variable-Index, Variable-Value) :-
    ( memberchk(Index-sum(_, Found), Optimal) -> Value = Found ; Value = 0 ).

total(Terms, Values, Total) :-
    aggregate_all(sum(Factor * Value), ( member(Variable-Factor, Terms), memberchk(Variable-Value, Values) ), Total).

%! variable_value(+Solved, +Variable, -Value) is det.
variable_value(solved(_, _, _, Values), Variable, Value) :-
    ( memberchk(Variable-Found, Values) -> Value = Found ; Value = 0 ).

%! objective(+Solved, -Value) is det.
objective(solved(_, _, Terms, Values), Value) :- total(Terms, Values, Value).

%! shadow_price(+Solved, +Name, -Price) is semidet.
shadow_price(solved(Rows, Way, Terms, Values), Name, Price) :-
    % The dual program has a variable for each inequality, and a constraint for each variable.
    findall(price(Index, Sign)-Row, ( nth1(Index, Rows, Row), Row = row(_, _, Relation, _), way(Relation, Sign) ),
        Duals),
    findall(Dual-Cost, ( member(Dual-row(_, _, _, Bound), Duals), arg(2, Dual, Sign), Cost is Sign * Bound ), Gain),
    findall(Row, ( member(Variable-_, Values), dual_row(Variable, Duals, Way, Terms, Row) ), DualRows),
    relaxed(DualRows, Gain, _, Prices),
    once(nth1(Place, Rows, row(Name, _, Kind, _))),
    aggregate_all(sum(-Sign * Value), member(price(Place, Sign)-Value, Prices), Signed),
    ( Kind == (=) -> Price is Way * Signed ; Price is abs(Signed) ).

dual_row(Variable, Duals, Way, Objective, row(0, Terms, >=, Bound)) :-
    findall(Dual-Factor, ( member(Dual-row(_, Own, _, _), Duals), member(Variable-Given, Own), arg(2, Dual, Sign),
        Factor is -Sign * Given ), Terms),
    aggregate_all(sum(Way * Factor), member(Variable-Factor, Objective), Bound).

%! transportation(+Supplies, +Demands, +Costs, -Transport) is semidet.
transportation(Supplies, Demands, Costs, Transport) :-
    findall((I-J)-Gain, ( nth1(I, Costs, Line), nth1(J, Line, Cost), Gain is -rationalize(Cost) ), Objective),
    findall(row(0, Terms, =, Amount),
        (   ( nth1(I, Supplies, Amount) ; nth1(J, Demands, Amount) ),
            findall((I-J)-1, member((I-J)-_, Objective), Terms)
        ), Rows),
    relaxed(Rows, Objective, _, Values),
    findall(Line, ( nth1(I, Supplies, _), findall(Value, member((I-_)-Value, Values), Line) ), Transport).

%! assignment(+Costs, -Assignment) is semidet.
assignment(Costs, Assignment) :-
    same_length(Costs, Ones), maplist(=(1), Ones), transportation(Ones, Ones, Costs, Assignment).
