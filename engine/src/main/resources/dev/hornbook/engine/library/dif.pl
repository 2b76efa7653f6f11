:- module(dif, [dif/2]).

% A waiting constraint is apart(Done, Unifier, Variables): not all of the unifier's equations may come true. Whatever binds one of
% its variables marks it done and states what is left of it afresh.

%! dif(?Left, ?Right) is semidet.
dif(Left, Right) :-
    Left \== Right,
    (   unifiable(Left, Right, Unifier)
    ->  term_variables(Unifier, Variables),
        sort(Variables, Oldest),
        watch_all(Oldest, apart(_, Unifier, Oldest))
    ;   true
    ).

watch_all([], _).
watch_all([Variable|Variables], Constraint) :- watch(Variable, Constraint), watch_all(Variables, Constraint).

watch(Variable, Constraint) :-
    ( get_attr(Variable, dif, Old) -> drop_done(Old, Others) ; Others = [] ),
    put_attr(Variable, dif, [Constraint|Others]).

drop_done(Constraints, Left) :-
    (   Constraints = [apart(Done, _, _)|Rest],
        nonvar(Done)
    ->  drop_done(Rest, Left)
    ;   Left = Constraints
    ).

attr_unify_hook(Constraints, _) :- restate(Constraints).

restate([]).
restate([apart(Done, Unifier, Variables)|Constraints]) :-
    (   nonvar(Done)
    ->  true
    ;   Done = true,
        maplist(release, Variables),
        (   Unifier = [Left=Right]
        ->  dif(Left, Right)
        ;   sides(Unifier, Lefts, Rights),
            dif(Lefts, Rights)
        )
    ),
    restate(Constraints).

release(Variable) :-
    (   get_attr(Variable, dif, Old)
    ->  drop_done(Old, Left),
        ( Left == [] -> del_attr(Variable, dif) ; put_attr(Variable, dif, Left) )
    ;   true
    ).

sides([], [], []).
sides([Left=Right|Equations], [Left|Lefts], [Right|Rights]) :- sides(Equations, Lefts, Rights).

attribute_goals(Variable) --> { get_attr(Variable, dif, Newest), reverse(Newest, Oldest) }, waiting(Oldest).

waiting([]) --> [].
waiting([apart(Done, Unifier, _)|Constraints]) -->
    (   { var(Done), Done = true, sides(Unifier, Lefts, Rights), unifiable(Lefts, Rights, Equations) }
    ->  { goal(Equations, Goal) },
        [Goal]
    ;   []
    ),
    waiting(Constraints).

goal(Equations, dif(Left, Right)) :-
    maplist(oriented, Equations, Oriented),
    (   Oriented = [Left=Right]
    ->  true
    ;   msort(Oriented, Sorted),
        sides(Sorted, Lefts, Rights),
        Left =.. [f|Lefts],
        Right =.. [f|Rights]
    ).

oriented(Left=Right, Equation) :- ( Right @< Left -> Equation = (Right=Left) ; Equation = (Left=Right) ).
