:- module(freeze, [freeze/2]).

:- meta_predicate freeze(?, 0).

%! freeze(?Variable, :Goal) is nondet.
freeze(Variable, Goal) :- ( var(Variable) -> delay(Variable, Goal) ; call(Goal) ).

delay(Variable, Goals) :-
    (   get_attr(Variable, freeze, Earlier)
    ->  put_attr(Variable, freeze, '$and'(Earlier, Goals))
    ;   put_attr(Variable, freeze, Goals)
    ).

attr_unify_hook(Goals, Value) :- ( var(Value) -> delay(Value, Goals) ; thaw(Goals) ).

thaw('$and'(First, Second)) :- !, thaw(First), thaw(Second).
thaw(Goal) :- call(Goal).

attribute_goals(Variable) --> { get_attr(Variable, freeze, Goals) }, delayed(Goals, Variable).

delayed('$and'(First, Second), Variable) --> !, delayed(First, Variable), delayed(Second, Variable).
delayed(Goal, Variable) --> { '$untraced'(Goal, Plain) }, [freeze(Variable, Plain)].
