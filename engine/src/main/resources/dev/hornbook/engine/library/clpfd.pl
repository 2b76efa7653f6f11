:- module(clpfd, [
    op(760, yfx, #<==>), op(750, xfy, #==>), op(750, yfx, #<==), op(740, yfx, #\/), op(730, yfx, #\),
    op(720, yfx, #/\), op(710, fy, #\), op(700, xfx, #>), op(700, xfx, #<), op(700, xfx, #>=), op(700, xfx, #=<),
    op(700, xfx, #=), op(700, xfx, #\=), op(700, xfx, in), op(700, xfx, ins), op(450, xfx, ..), op(150, fx, #),
    (#=)/2, (#\=)/2, (#<)/2, (#>)/2, (#=<)/2, (#>=)/2, (in)/2, (ins)/2,
    (#<==>)/2, (#==>)/2, (#<==)/2, (#\/)/2, (#/\)/2, (#\)/2, (#\)/1,
    all_different/1, all_distinct/1, sum/3, scalar_product/4, element/3, tuples_in/2,
    global_cardinality/2, global_cardinality/3, circuit/1, cumulative/1, cumulative/2, serialized/2, disjoint2/1,
    automaton/3, automaton/8, lex_chain/1, chain/2, zcompare/3, transpose/2,
    indomain/1, label/1, labeling/2, fd_var/1, fd_inf/2, fd_sup/2, fd_size/2, fd_dom/2, fd_degree/2
]).

% Domains and propagators are in Java, which also serves as this module's attr_unify_hook/2.

%! #=(?Left, ?Right) is semidet.
Left #= Right :- '$fd_equal'(Left, Right, 1).

%! #\=(?Left, ?Right) is semidet.
Left #\= Right :- '$fd_unequal'(Left, Right, 1).

%! #<(?Left, ?Right) is semidet.
Left #< Right :- '$fd_less'(Left, Right, 1).

%! #>(?Left, ?Right) is semidet.
Left #> Right :- '$fd_less'(Right, Left, 1).

%! #=<(?Left, ?Right) is semidet.
Left #=< Right :- '$fd_at_most'(Left, Right, 1).

%! #>=(?Left, ?Right) is semidet.
Left #>= Right :- '$fd_at_most'(Right, Left, 1).

%! in(?Variable, +Domain) is semidet.
Variable in Domain :- '$fd_restrict'([Variable], Domain).

%! ins(+Variables, +Domain) is semidet.
Variables ins Domain :- '$fd_restrict'(Variables, Domain).

attribute_goals(Variable) --> { '$fd_take_goals'(Variable, Goals) }, qualified(Goals).

qualified([]) --> [].
qualified([Goal|Goals]) --> [clpfd:Goal], qualified(Goals).

% Reification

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

% Constraints on lists

variables(List) :- must_be(list, List), maplist(variable, List).

variable(X) :- ( var(X) -> true ; must_be(integer, X) ).

%! all_different(+Variables) is semidet.
all_different(Variables) :- variables(Variables), '$fd_post'(all_different, Variables, 0, 0, 0).

%! all_distinct(+Variables) is semidet.
all_distinct(Variables) :- variables(Variables), '$fd_post'(all_distinct, Variables, 0, 0, 0).

%! sum(+Variables, +Relation, ?Expression) is semidet.
sum(Variables, Relation, Expression) :-
    variables(Variables),
    foldl(add, Variables, 0, Sum),
    relate(Relation, Sum, Expression).

add(X, Sum, Sum + X).

%! scalar_product(+Factors, +Variables, +Relation, ?Expression) is semidet.
scalar_product(Factors, Variables, Relation, Expression) :-
    must_be(list(integer), Factors),
    variables(Variables),
    foldl(add_product, Factors, Variables, 0, Sum),
    relate(Relation, Sum, Expression).

add_product(Factor, X, Sum, Sum + Factor * X).

relate(Relation, Left, Right) :-
    one_of([#=, #\=, #<, #>, #=<, #>=], scalar_product_relation, Relation),
    call(Relation, Left, Right).

one_of(Allowed, Domain, Term) :-
    must_be(nonvar, Term),
    ( memberchk(Term, Allowed) -> true ; domain_error(Domain, Term) ).

%! element(?Index, +List, ?Value) is semidet.
element(Index, List, Value) :- variables(List), variables([Index, Value]), '$fd_post'(element, Index, List, Value, 0).

%! tuples_in(+Tuples, +Rows) is semidet.
tuples_in(Tuples, Rows) :-
    must_be(list(list), Tuples),
    maplist(variables, Tuples),
    must_be(list(list(integer)), Rows),
    maplist(tuple_in(Rows), Tuples).

tuple_in(Rows, Tuple) :- '$fd_post'(tuple, Tuple, Rows, 0, 0).

%! global_cardinality(+Variables, +Pairs) is semidet.
global_cardinality(Variables, Pairs) :- global_cardinality(Variables, Pairs, []).

%! global_cardinality(+Variables, +Pairs, +Options) is semidet.
global_cardinality(Variables, Pairs, Options) :-
    variables(Variables),
    must_be(list, Pairs),
    must_be(list, Options),
    maplist(key_count, Pairs, Keys, Counts),
    ( is_set(Keys) -> true ; domain_error(gcc_unique_key_pairs, Pairs) ),
    foldl(join, Keys, 1..0, Domain),
    Variables ins Domain,
    length(Variables, Length),
    sum(Counts, #=, Length),
    maplist(occurrences(Variables), Keys, Counts),
    (   memberchk(cost(Cost, Matrix), Options)
    ->  maplist(key_cost(Keys), Variables, Matrix, Costs),
        sum(Costs, #=, Cost)
    ;   true
    ).

key_count(Pair, Key, Count) :- one_of([Key-Count], gcc_pair, Pair), must_be(integer, Key).

join(Value, Domain, Domain \/ Value).

occurrences(Variables, Key, Count) :- maplist(equality(Key), Variables, Truths), sum(Truths, #=, Count).

equality(Key, X, Truth) :- X #= Key #<==> Truth.

key_cost(Keys, X, Row, Cost) :- element(Index, Keys, X), element(Index, Row, Cost).

%! circuit(+Successors) is semidet.
circuit(Successors) :-
    variables(Successors),
    length(Successors, Length),
    Successors ins 1..Length,
    all_distinct(Successors),
    findall(Node, between(1, Length, Node), Nodes),
    Firsts =.. [nodes|Nodes],
    Lasts =.. [nodes|Nodes],
    Next =.. [nodes|Successors],
    Paths = paths(Length, Firsts, Lasts, Next),
    ( Length > 1 -> maplist(#\=, Successors, Nodes) ; true ),
    maplist(await_arc(Paths), Nodes, Successors).

await_arc(Paths, From, To) :- freeze(To, clpfd:arc(Paths, From, To)).

% The arcs so far form paths, each known by its two ends. Only the last path may be closed.
arc(Paths, From, To) :-
    Paths = paths(Count, Firsts, Lasts, Next),
    arg(From, Firsts, First),
    arg(To, Lasts, Last),
    (   First =:= To
    ->  Count =:= 1
    ;   Left is Count - 1,
        setarg(1, Paths, Left),
        setarg(First, Lasts, Last),
        setarg(Last, Firsts, First),
        arg(Last, Next, Closing),
        ( Left > 1 -> Closing #\= First ; true )
    ).

%! serialized(+Starts, +Durations) is semidet.
serialized(Starts, Durations) :-
    variables(Starts),
    must_be(list(integer), Durations),
    pairs_keys_values(Tasks, Starts, Durations),
    each_pair(Tasks, in_turn).

in_turn(Start-Duration, Other-OtherDuration) :- Start + Duration #=< Other #\/ Other + OtherDuration #=< Start.

each_pair([], _).
each_pair([First|Others], Name) :- maplist(call(Name, First), Others), each_pair(Others, Name).

%! disjoint2(+Rectangles) is semidet.
disjoint2(Rectangles) :- must_be(list, Rectangles), each_pair(Rectangles, beside).

beside(First, Second) :-
    First =.. [_, X, Width, Y, Height],
    Second =.. [_, U, OtherWidth, V, OtherHeight],
    X + Width #=< U #\/ U + OtherWidth #=< X #\/ Y + Height #=< V #\/ V + OtherHeight #=< Y.

%! cumulative(+Tasks) is semidet.
cumulative(Tasks) :- cumulative(Tasks, [limit(1)]).

%! cumulative(+Tasks, +Options) is semidet.
cumulative(Tasks, Options) :-
    must_be(list, Tasks),
    must_be(list, Options),
    (   Options == []
    ->  Limit = 1
    ;   one_of([[limit(Limit)]], cumulative_options_empty_or_limit, Options),
        must_be(integer, Limit)
    ),
    maplist(task(Limit), Tasks, Starts, Ends),
    moments(Starts, Ends, Moments),
    maplist(within_limit(Tasks, Limit), Moments).

task(Limit, task(Start, Duration, End, Use, _), Start, End) :-
    Duration #> 0,
    Use in 0..Limit,
    End #= Start + Duration.

% The load only rises when a task starts. Checking every moment of a short span prunes more.
moments(Starts, Ends, Moments) :-
    maplist(fd_inf, Starts, Earliest),
    maplist(fd_sup, Ends, Latest),
    (   maplist(integer, Earliest),
        maplist(integer, Latest),
        min_list(Earliest, From),
        max_list(Latest, To),
        To - From =< 200
    ->  numlist(From, To, Moments)
    ;   Moments = Starts
    ).

within_limit(Tasks, Limit, Moment) :- foldl(add_load(Moment), Tasks, 0, Load), Load #=< Limit.

add_load(Moment, task(Start, _, End, Use, _), Load, Load + Use * Running) :-
    Running #<==> Start #=< Moment #/\ Moment #< End.

%! automaton(+Signature, +Nodes, +Arcs) is semidet.
automaton(Signature, Nodes, Arcs) :- automaton(Signature, _, Signature, Nodes, Arcs, [], [], _).

%! automaton(?Sequence, ?Template, +Signature, +Nodes, +Arcs, +Counters, +Initials, ?Finals) is semidet.
automaton(Sequence0, Template, Signature, Nodes, Arcs0, Counters, Initials, Finals) :-
    maplist(must_be(list), [Signature, Nodes, Arcs0, Counters, Initials]),
    ( var(Sequence0) -> Sequence = Signature ; Sequence = Sequence0 ),
    maplist(full_arc(Counters), Arcs0, Arcs),
    findall(Name, ( member(Node, Nodes), arg(1, Node, Name)
                  ; member(arc(From, _, To, _), Arcs), member(Name, [From, To])
                  ), Mentioned),
    sort(Mentioned, Names),
    findall([Number, Source, Label, Target],
            ( nth1(Number, Arcs, arc(From, Label, To, _)), nth1(Source, Names, From), nth1(Target, Names, To) ),
            Rows),
    must_be(list(list(integer)), Rows),
    maplist(arg(4), Arcs, Updates),
    state_among(source, Nodes, Names, First),
    foldl(transition(Rows, Template-Counters-Updates), Sequence, Signature, First-Initials, Last-Finals),
    state_among(sink, Nodes, Names, Last).

full_arc(Counters, Arc, Full) :-
    (   Arc = arc(From, Label, To)
    ->  Full = arc(From, Label, To, Counters)
    ;   one_of([arc(_, _, _, _)], automaton_arc, Arc),
        Full = Arc
    ).

state_among(Role, Nodes, Names, State) :-
    findall(Number, ( member(Node, Nodes), Node =.. [Role, Name], nth1(Number, Names, Name) ), Numbers),
    foldl(join, Numbers, 1..0, Domain),
    State in Domain.

transition(Rows, Rules, Item, Label, From-Before, To-After) :-
    tuple_in(Rows, [Arc, From, Label, To]),
    (   Before == []
    ->  After = []
    ;   copy_term_nat(Rules, Item-Before-Updates),
        transpose(Updates, Choices),
        maplist(counter(Arc), Choices, After)
    ).

counter(Arc, Expressions, Value) :- maplist(#=, Values, Expressions), element(Arc, Values, Value).

%! lex_chain(+Lists) is semidet.
lex_chain(Lists) :- must_be(list(list), Lists), maplist(variables, Lists), neighbours(Lists, not_after).

not_after(Left, Right) :- lexical(Left, Right, Formula), truth(Formula, 1).

lexical([], [], 1).
lexical([X|Xs], [Y|Ys], X #< Y + Rest) :- lexical(Xs, Ys, Formula), truth(Formula, Rest).

neighbours([], _).
neighbours([First|Others], Relation) :- foldl(neighbour(Relation), Others, First, _).

neighbour(Relation, Next, Previous, Next) :- call(Relation, Previous, Next).

%! chain(+Variables, +Relation) is semidet.
chain(Variables, Relation) :-
    variables(Variables),
    one_of([#=, #<, #>, #=<, #>=], chain_relation, Relation),
    neighbours(Variables, Relation).

%! zcompare(?Order, ?Left, ?Right) is semidet.
zcompare(Order, Left, Right) :-
    (   nonvar(Order)
    ->  one_of([<, =, >], order, Order),
        ordered(Order, Left, Right)
    ;   integer(Left),
        integer(Right)
    ->  compare(Order, Left, Right)
    ;   variables([Left, Right]),
        freeze(Order, clpfd:zcompare(Order, Left, Right)),
        maplist(await_order(Order), [<, =, >], [Left #< Right, Left #= Right, Left #> Right])
    ).

ordered(<, Left, Right) :- Left #< Right.
ordered(=, Left, Right) :- Left #= Right.
ordered(>, Left, Right) :- Left #> Right.

await_order(Order, Case, Formula) :- truth(Formula, Truth), freeze(Truth, clpfd:order_if(Truth, Order, Case)).

order_if(0, _, _).
order_if(1, Order, Order).

%! transpose(+Rows, ?Columns) is semidet.
transpose(Rows, Columns) :-
    must_be(list, Rows),
    (   Rows = [First|_]
    ->  maplist(same_length(First), Rows),
        foldl(column, First, Columns, Rows, _)
    ;   Columns = []
    ).

column(_, Column, Rows, Rests) :- maplist(head_tail, Rows, Column, Rests).

head_tail([Head|Tail], Head, Tail).

% Search

%! indomain(?Variable) is nondet.
indomain(Variable) :- label([Variable]).

%! label(+Variables) is nondet.
label(Variables) :- labeling([], Variables).

%! labeling(+Options, +Variables) is nondet.
labeling(Options, Variables) :-
    must_be(list, Options),
    must_be(list, Variables),
    maplist(finite, Variables),
    foldl(option(Options, strategy(Selection, Order, Branching)), Options, Objectives, []),
    ignore(Selection = leftmost),
    ignore(Order = up),
    ignore(Branching = step),
    ( Order == up -> Side = 0 ; Side = 1 ),
    optimise(Objectives, search(Variables, Selection, Side, Branching)).

finite(X) :- '$fd_size'(X, Size), ( Size == sup -> instantiation_error(X) ; true ).

option(Options, Strategy, Option, Objectives, Rest) :-
    must_be(nonvar, Option),
    (   Option = min(Expression)
    ->  Objectives = [Expression|Rest]
    ;   Option = max(Expression)
    ->  Objectives = [-Expression|Rest]
    ;   option_place(Option, Place)
    ->  Objectives = Rest,
        arg(Place, Strategy, Chosen),
        (   var(Chosen)
        ->  Chosen = Option
        ;   Chosen == Option
        ->  domain_error(nonrepeating_labeling_options, Options)
        ;   domain_error(consistent_labeling_options, Options)
        )
    ;   domain_error(labeling_option, Option)
    ).

option_place(leftmost, 1).
option_place(ff, 1).
option_place(ffc, 1).
option_place(min, 1).
option_place(max, 1).
option_place(up, 2).
option_place(down, 2).
option_place(step, 3).
option_place(enum, 3).
option_place(bisect, 3).

optimise([], Search) :- call(Search).
optimise([Expression|Objectives], Search) :- Cost #= Expression, by_cost(Cost, Objectives, Search).

by_cost(Cost, Objectives, Search) :-
    first_cost(Cost, Search, true, First),
    least_cost(Cost, Search, First, Least),
    (   Cost = Least,
        optimise(Objectives, Search)
    ;   Cost #> Least,
        by_cost(Cost, Objectives, Search)
    ).

first_cost(Cost, Search, Bound, Value) :- findall(Cost, once((Bound, Search, must_be(integer, Cost))), [Value]).

least_cost(Cost, Search, Best, Least) :-
    (   first_cost(Cost, Search, Cost #< Best, Better)
    ->  least_cost(Cost, Search, Better, Least)
    ;   Least = Best
    ).

search([], _, _, _).
search([First|Others], Selection, Side, Branching) :-
    (   nonvar(First)
    ->  search(Others, Selection, Side, Branching)
    ;   Variables = [First|Others],
        ( Selection == leftmost -> X = First ; '$fd_select'(Selection, Variables, X) ),
        branch(Branching, Side, X),
        search(Variables, Selection, Side, Branching)
    ).

branch(step, Side, X) :-
    '$fd_end'(X, Side, Value),
    ( '$fd_fix'(X, Value) ; '$fd_exclude'(X, Value) ).
branch(enum, Side, X) :-
    '$fd_domain'(X, Domain),
    domain_value(Domain, Side, Value),
    '$fd_fix'(X, Value).
branch(bisect, Side, X) :-
    fd_inf(X, Low),
    fd_sup(X, High),
    Middle is min((Low + High) // 2, High - 1),
    (   Side =:= 0
    ->  ( X #=< Middle ; X #> Middle )
    ;   ( X #> Middle ; X #=< Middle )
    ).

domain_value(Lower \/ Upper, Side, Value) :-
    !,
    ( Side =:= 0 -> member(Part, [Lower, Upper]) ; member(Part, [Upper, Lower]) ),
    domain_value(Part, Side, Value).
domain_value(Low..High, Side, Value) :-
    !,
    between(Low, High, Step),
    ( Side =:= 0 -> Value = Step ; Value is Low + High - Step ).
domain_value(Value, _, Value).

% Reflection

%! fd_var(@Term) is semidet.
fd_var(Term) :- get_attr(Term, clpfd, _).

%! fd_inf(?Variable, -Least) is det.
fd_inf(Variable, Least) :- '$fd_end'(Variable, 0, Least).

%! fd_sup(?Variable, -Greatest) is det.
fd_sup(Variable, Greatest) :- '$fd_end'(Variable, 1, Greatest).

%! fd_size(?Variable, -Size) is det.
fd_size(Variable, Size) :- '$fd_size'(Variable, Size).

%! fd_dom(?Variable, -Domain) is det.
fd_dom(Variable, Domain) :- '$fd_domain'(Variable, Domain).

%! fd_degree(?Variable, -Degree) is det.
fd_degree(Variable, Degree) :- '$fd_degree'(Variable, Degree).
