:- module(when, [when/2]).

:- meta_predicate when(+, 0).

% A waiting goal is waiting(Done, Condition, Goal), on variables of which one must be bound before the condition holds.

%! when(+Condition, :Goal) is nondet.
when(Condition, Goal) :- check(Condition, 0), try(Condition, Goal).

% Only a condition that is nested very deeply is searched for a cycle.
check(Condition, _) :- var(Condition), !, instantiation_error(Condition).
check(nonvar(_), _) :- !.
check(ground(_), _) :- !.
check(?=(_, _), _) :- !.
check(Condition, Depth) :-
    ( Condition = (First, Second) ; Condition = (First ; Second) ),
    !,
    ( Depth =:= 1000, cyclic_term(Condition) -> type_error(expression, Condition) ; Deeper is Depth + 1 ),
    check(First, Deeper),
    check(Second, Deeper).
check(Condition, _) :- domain_error(when_condition, Condition).

try(Condition, Goal) :-
    (   blocked(Condition, Variables, [])
    ->  watch(Variables, waiting(_, Condition, Goal))
    ;   call(Goal)
    ).

blocked(nonvar(Term)) --> { var(Term) }, [Term].
blocked(ground(Term)) --> { term_variables(Term, [Variable|_]) }, [Variable].
blocked(?=(Left, Right), Variables, Rest) :-
    unifiable(Left, Right, Unifier),
    Unifier \== [],
    term_variables(Unifier, Variables, Rest).
blocked((First, Second)) --> ( blocked(First) -> [] ; blocked(Second) ).
blocked((First ; Second)) --> blocked(First), blocked(Second).

watch([], _).
watch([Variable|Variables], Waiting) :-
    ( get_attr(Variable, when, Others) -> true ; Others = [] ),
    put_attr(Variable, when, [Waiting|Others]),
    watch(Variables, Waiting).

attr_unify_hook(Newest, _) :- reverse(Newest, Oldest), retry(Oldest).

retry([]).
retry([waiting(Done, Condition, Goal)|Others]) :-
    ( var(Done) -> Done = true, try(Condition, Goal) ; true ),
    retry(Others).

attribute_goals(Variable) --> { get_attr(Variable, when, Newest), reverse(Newest, Oldest) }, goals(Oldest).

goals([]) --> [].
goals([waiting(Done, Condition, Goal)|Others]) -->
    ( { var(Done) } -> { Done = true, '$untraced'(Goal, Plain) }, [when(Condition, Plain)] ; [] ),
    goals(Others).
