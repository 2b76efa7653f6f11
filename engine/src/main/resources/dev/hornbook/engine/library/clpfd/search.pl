% Part of library(clpfd): labelling and optimisation.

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
