% Says what a system holds about some of its variables. A row is Relation-Sum, which compares the sum with zero.

%! dump(+Variables, +Names, -Constraints) is det.
dump(Variables, Names, Constraints) :-
    must_be(list(var), Variables),
    same_length(Variables, Names),
    findall(Plain, ( goals_about(Variables, needed, Goals), copy_term_nat(Variables-Goals, Plain) ), [Copies-Found]),
    pairs_keys_values(Pairs, Copies, Names),
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups),
    foldl(named, Groups, Constraints, Found).

% A variable that is listed twice has two names, which are equal.
named(Name-[Name|Others]) --> foldl(same_name(Name), Others).

same_name(Name, Other) --> [Other = Name].

%! ordering(+Order) is det.
ordering(Order) :-
    (   var(Order) -> instantiation_error(Order)
    ;   Order = (A < B) -> List = [A, B]
    ;   Order = (A > B) -> List = [B, A]
    ;   must_be(list, Order), List = Order
    ),
    include(var, List, Variables),
    joined(Variables, System, _),
    arg(4, System, Known),
    setarg(4, System, [Variables|Known]).

% The top level shows what holds for the variables of the query.
project_attributes(Variables, Attributed) :-
    include(is_constrained, Variables, Shown),
    include(is_constrained, Attributed, All),
    maplist(marked(Shown), All).

is_constrained(Variable) :- place(Variable, _, _).

marked(Shown, Variable) :-
    place(Variable, System, _),
    arg(4, System, Order),
    ( memberchk(only(_), Order) -> true ; include(is_in(System), Shown, Own), setarg(4, System, [only(Own)|Order]) ).

is_in(System, Variable) :- place(Variable, Own, _), same_term(Own, System).

attribute_goals(Variable) -->
    { place(Variable, System, _), System = system(_, Size, _, Order) },
    (   { memberchk(shown, Order) }
    ->  []
    ;   {   memberchk(only(Asked), Order)
        ->  postponed_in(System, Waiting), term_variables(Asked-Waiting, Variables), Pruning = needed
        ;   numlist(1, Size, Indexes), convlist(variable_at(System), Indexes, Variables), Pruning = strongest
        },
        { setarg(4, System, [shown|Order]), goals_about(Variables, Pruning, Goals) },
        ( { Goals == [] } -> [] ; { comma_list(Conjunction, Goals) }, [{Conjunction}] )
    ).

% It leaves the system's point out of order, so the caller must backtrack over it.
goals_about([], _, []) :- !.
goals_about(Listed, Pruning, Goals) :-
    term_variables(Listed, Variables),
    joined(Variables, System, Indexes),
    cells(System, Cells),
    parameters_first(System, Variables, Preferred),
    foldl(made_parameter(Cells), Preferred, [], Kept),
    arg(2, System, Size),
    functor(Places, places, Size),
    foldl(given_place(Places), Indexes, 0, Count),
    term_variables(Places, Unplaced),
    foldl(next_place, Unplaced, Count, _),
    convlist(definition(Cells, Places), Indexes, Definitions),
    findall(Row, ( between(1, Size, Index), cell_row(Cells, Index, Row) ), All),
    related(All, Kept, Near),
    maplist(row_renamed(Places), Near, Renamed),
    projected(Renamed, Count, Projected),
    call(Pruning, Projected, Rows),
    Shown =.. [variables|Variables],
    maplist(definition_goal(Shown), Definitions, Equations),
    partition(subsumes_term(_-sum([_], _)), Rows, Single, Others),
    map_list_to_pairs(bound_place, Single, Keyed),
    keysort(Keyed, Sorted),
    pairs_values(Sorted, Bounds),
    maplist(row_goal(Shown), Bounds, Limits),
    maplist(row_goal(Shown), Others, Comparisons),
    postponed_in(System, Postponed),
    include(is_about(Variables), Postponed, Waiting),
    append([Equations, Limits, Comparisons, Waiting], Goals).

is_about(Variables, Constraint) :- term_variables(Variables-Constraint, All), same_length(Variables, All).

postponed_in(system(_, Size, Cells, _), Constraints) :-
    numlist(1, Size, Indexes),
    maplist(waiting_at(Cells), Indexes, Lists),
    append(Lists, All),
    list_to_set(All, Distinct),
    convlist(still_waiting, Distinct, Constraints).

still_waiting(waiting(Done, Constraint), Constraint) :- var(Done).

% Older variables define younger ones, except that those of ordering/1 are defined by what follows them.
parameters_first(System, Variables, Indexes) :-
    maplist(index_in(System), Variables, Listed),
    sort(Listed, Oldest),
    arg(4, System, Order),
    include(is_list, Order, Chains),
    foldl(chain_links(System), Chains, Links, []),
    partition(leads(Links), Oldest, Leading, Others),
    ranked(Leading, Links, Ranked),
    append(Others, Ranked, Indexes).

leads(Links, Index) :- memberchk(Index-_, Links).

chain_links(System, Chain, Links, Rest) :-
    include(is_in(System), Chain, Variables),
    maplist(index_in(System), Variables, Indexes),
    findall(Left-Right, ( append(_, [Left|Later], Indexes), member(Right, Later) ), Links, Rest).

ranked(Indexes, Links, Ranked) :-
    (   select(Index, Indexes, Others), \+ ( member(Index-Right, Links), memberchk(Right, Others) )
    ->  Ranked = [Index|More], ranked(Others, Links, More)
    ;   Ranked = Indexes
    ).

made_parameter(Cells, Index, Kept, More) :-
    row(Cells, Index, Row),
    (   Row = value(_, _)
    ->  More = [Index|Kept]
    ;   Row = sum(Terms, _), member(Other-_, Terms), \+ memberchk(Other, Kept)
    ->  pivoted(Cells, Index, value(0, 0), Other, _), More = [Index|Kept]
    ;   More = Kept
    ).

% The variables that are shown get the lowest indexes, in the order of their list.
given_place(Places, Index, Before, Place) :- Place is Before + 1, arg(Index, Places, Place).

next_place(Place, Before, Place) :- Place is Before + 1.

renamed(Places, sum(Terms, Constant), sum(Sorted, Constant)) :-
    maplist(term_renamed(Places), Terms, Renamed),
    sort(1, @>=, Renamed, Sorted).

term_renamed(Places, Index-Factor, Place-Factor) :- arg(Index, Places, Place).

row_renamed(Places, Relation-Sum, Relation-Renamed) :- renamed(Places, Sum, Renamed).

definition(Cells, Places, Index, Place-Sum) :- row(Cells, Index, Row), renamed(Places, Row, Sum), arg(Index, Places, Place).

cell_row(Cells, Index, Relation-Sum) :-
    arg(Index, Cells, cell(_, Row, Lower, Upper, Excluded, _, _, _)),
    ( Row = value(_, _) -> unit(Index, Own) ; Row = sum([_|_], _), Own = Row ),
    (   Lower = bound(Number, Relation), Sign = 1
    ;   Upper = bound(Number, Relation), Sign = -1
    ;   member(Number, Excluded), Relation = (=\=), Sign = 1
    ),
    plus_times(Own, -1, sum([], Number), Difference),
    scaled(Sign, Difference, Sum).

% The rows that mention one of the indexes, directly or through other rows.
related(_, [], []) :- !.
related(Rows, Indexes, Related) :-
    partition(mentions(Indexes), Rows, Near, Far),
    mentioned(Near, Reached),
    append(Near, More, Related),
    related(Far, Reached, More).

mentions(Indexes, _-sum(Terms, _)) :- member(Index-_, Terms), memberchk(Index, Indexes), !.

mentioned(Rows, Indexes) :- findall(Index, ( member(_-sum(Terms, _), Rows), member(Index-_, Terms) ), All), sort(All, Indexes).

% Fourier-Motzkin elimination of the indexes above Kept, the cheapest first. A disequation with one of them is dropped.
projected(Given, Kept, Left) :-
    strongest(Given, Rows),
    findall(Index-Sign, ( member(_-sum(Terms, _), Rows), member(Index-Factor, Terms), Index > Kept, Sign is sign(Factor) ), Uses),
    (   Uses == []
    ->  Left = Rows
    ;   keysort(Uses, Sorted),
        group_pairs_by_key(Sorted, Groups),
        maplist(growth, Groups, Costs),
        min_member(Growth-Cheapest, Costs),
        partition(mentions([Cheapest]), Rows, With, Others),
        findall(Row, combined(Cheapest, With, Row), New, Others),
        ( Growth > 0 -> strongest(New, Distinct), needed(Distinct, Fewer) ; Fewer = New ),
        projected(Fewer, Kept, Left)
    ).

growth(Index-Signs, Growth-Index) :-
    partition(<(0), Signs, Ups, Downs),
    length(Ups, Up),
    length(Downs, Down),
    Growth is Up * Down - Up - Down.

combined(Index, Rows, Relation-Sum) :-
    member(First-Lower, Rows), First \== (=\=), without(Index, Lower, Up, Above), Up > 0,
    member(Second-Upper, Rows), Second \== (=\=), without(Index, Upper, Down, Below), Down < 0,
    Size is -Down,
    quotient(Up, Size, Factor),
    plus_times(Above, Factor, Below, Sum),
    ( First == (>=) -> Relation = Second ; Relation = First ).

% Of parallel inequalities only one counts: that with the least constant, and then the strict one.
strongest(Rows, Distinct) :-
    convlist(keyed_row, Rows, Keyed),
    msort(Keyed, Sorted),
    sort(1, @<, Sorted, Firsts),
    findall(Row, member(_-(_-Row), Firsts), Distinct).

keyed_row(Relation-Sum, Key-(Constant-(Relation-Unit))) :-
    Sum = sum([_-Factor|_], _),
    Size is abs(Factor),
    divided(Size, Sum, Unit),
    Unit = sum(Terms, Constant),
    ( Relation == (=\=) -> Key = Terms-Constant ; Key = Terms-bound ).

% Leaves out each inequality that follows from the others.
needed(Rows, Needed) :-
    mentioned(Rows, Indexes),
    max_list([0|Indexes], Highest),
    length(Variables, Highest),
    empty_system(System),
    maplist(new_cell(System), Variables, _),
    needed(Rows, System, Needed).

needed([], _, []).
needed([Row|Rows], System, Needed) :-
    (   Row = Relation-Sum,
        contrary(Relation, Contrary),
        scaled(-1, Sum, Negated),
        \+ maplist(row_added(System), [Contrary-Negated|Rows])
    ->  Needed = More
    ;   row_added(System, Row), Needed = [Row|More]
    ),
    needed(Rows, System, More).

row_added(System, Relation-Sum) :- ( Relation == (=\=) -> true ; constrained(Relation, Sum, System, _) ).

contrary(>=, >).
contrary(>, >=).

% By variable, and the lower bound first.
bound_place(_-sum([Index-Factor], _), Index-Side) :- ( Factor > 0 -> Side = 0 ; Side = 1 ).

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
