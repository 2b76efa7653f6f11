:- module(solution_sequences, [
    distinct/1, distinct/2, reduced/1, reduced/3, limit/2, offset/2, call_nth/2, order_by/2, group_by/4
]).

:- meta_predicate distinct(0).
:- meta_predicate distinct(?, 0).
:- meta_predicate reduced(0).
:- meta_predicate reduced(?, 0, +).
:- meta_predicate limit(+, 0).
:- meta_predicate offset(+, 0).
:- meta_predicate call_nth(0, ?).
:- meta_predicate order_by(+, 0).
:- meta_predicate group_by(?, ?, 0, -).

%! distinct(:Goal) is nondet.
distinct(Goal) :- distinct(Goal, Goal).

%! distinct(?Witness, :Goal) is nondet.
distinct(Witness, Goal) :-
    term_variables(Witness, Variables),
    empty_nb_set(Seen),
    call(Goal),
    add_nb_set(Variables, Seen, true).

%! reduced(:Goal) is nondet.
reduced(Goal) :- reduced(Goal, Goal, []).

%! reduced(?Witness, :Goal, +Options) is nondet.
reduced(Witness, Goal, Options) :-
    option(size_limit(Limit), Options, 10000),
    term_variables(Witness, Variables),
    empty_nb_set(Empty),
    State = seen(_),
    nb_setarg(1, State, Empty),
    call(Goal),
    arg(1, State, Seen),
    add_nb_set(Variables, Seen, true),
    size_nb_set(Seen, Size),
    ( Size > Limit -> nb_setarg(1, State, Empty) ; true ).

%! limit(+Count, :Goal) is nondet.
limit(Count, Goal) :-
    (   Count == infinite
    ->  call(Goal)
    ;   Count > 0,
        counted(Goal, Nth),
        ( Nth =:= Count -> ! ; true )
    ).

counted(Goal, Nth) :-
    State = count(0),
    call(Goal),
    arg(1, State, Before),
    Now is Before + 1,
    nb_setarg(1, State, Now),
    Nth = Now.

%! offset(+Count, :Goal) is nondet.
offset(Count, Goal) :-
    ( Count < 0 -> domain_error(not_less_than_zero, Count) ; true ),
    counted(Goal, Nth),
    Nth > Count.

%! call_nth(:Goal, ?Nth) is nondet.
call_nth(Goal, Nth) :-
    (   var(Nth)
    ->  counted(Goal, Nth)
    ;   must_be(integer, Nth),
        ( Nth < 1 -> domain_error(not_less_than_one, Nth) ; true ),
        counted(Goal, Nth), !
    ).

%! order_by(+Orders, :Goal) is nondet.
order_by(Orders, Goal) :-
    must_be(list, Orders),
    ( Orders == [] -> domain_error(non_empty_list, Orders) ; true ),
    maplist(order, Orders, Directions, Keys),
    term_variables(Goal, Variables),
    Row =.. [row,Variables|Keys],
    findall(Row, Goal, Rows),
    sorted(Directions, 2, Rows, Sorted),
    member(Found, Sorted),
    arg(1, Found, Variables).

order(Order, _, _), var(Order) => instantiation_error(Order).
order(asc(Term), Direction, Key) => Direction = (@=<), Key = Term.
order(desc(Term), Direction, Key) => Direction = (@>=), Key = Term.
order(Order, _, _) => domain_error(order_specifier, Order).

% The sort is stable, so the least important key goes first.
sorted([], _, Rows, Rows).
sorted([Direction|Directions], Column, Rows, Sorted) :-
    Next is Column + 1,
    sorted(Directions, Next, Rows, Partly),
    sort(Column, Direction, Partly, Sorted).

%! group_by(+By, +Template, :Goal, -Bag) is nondet.
group_by(By, Template, Goal, Bag) :-
    term_variables(By-Template, Named),
    term_variables(Named-Goal, All),
    append(Named, Others, All),
    bagof(Template, Others^Goal, Bag).
