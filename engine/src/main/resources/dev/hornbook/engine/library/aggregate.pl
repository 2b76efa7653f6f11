:- module(aggregate, [
    aggregate_all/3, aggregate_all/4, aggregate/3, aggregate/4, foreach/2, free_variables/4
]).

:- meta_predicate aggregate_all(?, 0, -).
:- meta_predicate aggregate_all(?, ?, 0, -).
:- meta_predicate aggregate(?, ^, -).
:- meta_predicate aggregate(?, ?, ^, -).
:- meta_predicate foreach(0, 0).

%! aggregate_all(+Template, :Goal, -Result) is semidet.
aggregate_all(Template, _, _) :- var(Template), !, instantiation_error(Template).
aggregate_all(count, Goal, Count) :- !, aggregate_all(sum(1), Goal, Count).
aggregate_all(sum(Expression), Goal, Sum) :- !,
    Total = total(0),
    (   call(Goal),
        arg(1, Total, SoFar),
        Next is SoFar + Expression,
        nb_setarg(1, Total, Next),
        fail
    ;   arg(1, Total, Sum)
    ).
aggregate_all(bag(Term), Goal, Bag) :- !, findall(Term, Goal, Bag).
aggregate_all(max(Expression), Goal, Max) :- !, extreme(max(Best, Expression), Best, Expression, Goal, Max).
aggregate_all(min(Expression), Goal, Min) :- !, extreme(min(Best, Expression), Best, Expression, Goal, Min).
aggregate_all(Template, Goal, Result) :-
    plan(Template, Plan, Row),
    findall(Row, Goal, Rows),
    summarise(Plan, Rows, Result).

% Keeps only the best value so far, so that any number of solutions fits in memory.
extreme(Better, Best, Expression, Goal, Result) :-
    State = best(none),
    (   call(Goal),
        arg(1, State, Best),
        ( Best == none -> Next is Expression ; Next is Better ),
        nb_setarg(1, State, Next),
        fail
    ;   arg(1, State, Found),
        Found \== none,
        Result = Found
    ).

%! aggregate_all(+Template, +Discriminator, :Goal, -Result) is semidet.
aggregate_all(Template, Discriminator, Goal, Result) :-
    plan(Template, Plan, Row),
    findall(Discriminator-Row, Goal, All),
    sort(All, Distinct),
    pairs_values(Distinct, Rows),
    summarise(Plan, Rows, Result).

%! aggregate(+Template, :Goal, -Result) is nondet.
aggregate(Template, Goal, Result) :-
    plan(Template, Plan, Row),
    bagof(Row, Goal, Rows),
    summarise(Plan, Rows, Result).

%! aggregate(+Template, +Discriminator, :Goal, -Result) is nondet.
aggregate(Template, Discriminator, Goal, Result) :-
    plan(Template, Plan, Row),
    setof(Discriminator-Row, Goal, Distinct),
    pairs_values(Distinct, Rows),
    summarise(Plan, Rows, Result).

% Row is what to collect from each solution, and Plan what to do with the rows.
plan(Template, Plan, Row) :-
    (   var(Template)
    ->  instantiation_error(Template)
    ;   operation(Template, Plan, Row)
    ->  true
    ;   compound(Template)
    ->  Template =.. [Name|Parts],
        maplist(plan_part, Parts, Plans, Row),
        Plan = several(Name, Plans)
    ;   unknown_template(Template)
    ).

plan_part(Template, Plan, Row) :-
    (   var(Template)
    ->  instantiation_error(Template)
    ;   operation(Template, Plan, Row)
    ->  true
    ;   unknown_template(Template)
    ).

unknown_template(Template) :-
    ( callable(Template) -> domain_error(aggregate_template, Template) ; type_error(aggregate_template, Template) ).

operation(count, count, 1).
operation(sum(X), sum, X).
operation(bag(X), bag, X).
operation(set(X), set, X).
operation(max(X), max, X).
operation(min(X), min, X).
operation(max(X, Witness), witness(max), X-Witness).
operation(min(X, Witness), witness(min), X-Witness).

summarise(count, Rows, Count) :- length(Rows, Count).
summarise(sum, Rows, Sum) :- sum_list(Rows, Sum).
summarise(bag, Rows, Rows).
summarise(set, Rows, Set) :- sort(Rows, Set).
summarise(max, Rows, Max) :- max_list(Rows, Max).
summarise(min, Rows, Min) :- min_list(Rows, Min).
summarise(witness(Name), [First|Rows], Result) :-
    First = X-W,
    Start is X,
    foldl(better(Name), Rows, Start-W, Value-Witness),
    Result =.. [Name,Value,Witness].
summarise(several(Name, Plans), Rows, Result) :-
    summarise_columns(Plans, Rows, Results),
    Result =.. [Name|Results].

better(max, X-W, Y-V, Best) :- Z is X, ( Z > Y -> Best = Z-W ; Best = Y-V ).
better(min, X-W, Y-V, Best) :- Z is X, ( Z < Y -> Best = Z-W ; Best = Y-V ).

summarise_columns([], _, []).
summarise_columns([Plan|Plans], Rows, [Result|Results]) :-
    first_column(Rows, Column, Rest),
    summarise(Plan, Column, Result),
    summarise_columns(Plans, Rest, Results).

first_column([], [], []).
first_column([[X|Xs]|Rows], [X|Column], [Xs|Rest]) :- first_column(Rows, Column, Rest).

%! foreach(:Generator, :Goal) is nondet.
foreach(Generator, Goal) :-
    term_variables(Generator, Generated),
    skeleton(Generated, Goal, Skeleton, Pairs, []),
    pairs_keys_values(Pairs, Holes, Shared),
    findall(Holes-Skeleton, Generator, Instances),
    call_instances(Instances, Shared).

% The parts of the goal that the generator leaves alone are shared rather than copied, so changes in place reach them.
skeleton(Generated, Term, Skeleton, Pairs, Rest) :-
    term_variables(Term, Own),
    (   atomic(Term)
    ->  Skeleton = Term,
        Pairs = Rest
    ;   \+ ( member(Variable, Own), member(Other, Generated), Variable == Other )
    ->  Pairs = [Skeleton-Term|Rest]
    ;   var(Term)
    ->  Skeleton = Term,
        Pairs = Rest
    ;   compound_name_arguments(Term, Name, Arguments),
        foldl(skeleton(Generated), Arguments, Parts, Pairs, Rest),
        compound_name_arguments(Skeleton, Name, Parts)
    ).

call_instances([], _).
call_instances([Shared-Goal|Instances], Shared) :-
    call(Goal),
    call_instances(Instances, Shared).

%! free_variables(+Goal, +Template, +Known, -Free) is det.
free_variables(Goal, Bound, Known, Free) :-
    (   var(Goal)
    ->  ( free_of_var(Goal, Bound-Known) -> Free = [Goal|Known] ; Free = Known )
    ;   scope(Goal, Inner, Local)
    ->  free_variables(Inner, Local-Bound, Known, Free)
    ;   compound(Goal)
    ->  compound_name_arguments(Goal, _, Arguments),
        reverse(Arguments, LastFirst),
        foldl(free_in(Bound), LastFirst, Known, Free)
    ;   Free = Known
    ).

free_in(Bound, Goal, Known, Free) :- free_variables(Goal, Bound, Known, Free).

scope(\+ _, true, []).
scope(not(_), true, []).
scope(Local^Goal, Goal, Local).
scope(setof(Local, Goal, Set), Goal-Set, Local).
scope(bagof(Local, Goal, Bag), Goal-Bag, Local).
