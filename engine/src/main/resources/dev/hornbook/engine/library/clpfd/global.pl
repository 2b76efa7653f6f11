% Part of library(clpfd): constraints on lists.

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
    % Counting is the consistency that the second option asks for.
    forall(member(Option, Options), one_of([cost(_, _), consistency(value)], gcc_option, Option)),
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
    ( Length > 1 -> foldl(leave, Successors, 1, _) ; true ),
    '$fd_post'(circuit, Successors, 0, 0, 0).

leave(Successor, Node, Next) :- Successor #\= Node, Next is Node + 1.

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
