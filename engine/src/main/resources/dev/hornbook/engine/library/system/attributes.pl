:- module('$attributes', [copy_term/3, frozen/2, call_residue_vars/2, '$residual_answer'/3]).

:- meta_predicate call_residue_vars(0, -).

%! copy_term(+Term, -Copy, -Goals) is det.
copy_term(Term, Copy, Goals) :-
    term_attvars(Term, Variables),
    (   Variables == []
    ->  copy_term(Term, Copy),
        Goals = []
    ;   sort(Variables, Oldest),
        findall(Plain, plain_copy(Term, Oldest, Plain), [Copy-Goals])
    ).

% A module may bind or change things to show each goal once. The caller's findall/3 undoes that.
plain_copy(Term, Variables, Plain) :-
    variables_goals(Variables, Goals, []),
    !,
    copy_term_nat(Term-Goals, Plain).

variables_goals([]) --> [].
variables_goals([Variable|Variables]) -->
    ( { get_attrs(Variable, Attributes) } -> attributes_goals(Attributes, Variable) ; [] ),
    variables_goals(Variables).

attributes_goals([], _) --> [].
attributes_goals(att(Module, Value, More), Variable) -->
    (   { nonvar(Variable) }
    ->  []
    ;   module_goals(Module, Variable)
    ->  []
    ;   [put_attr(Variable, Module, Value)]
    ),
    attributes_goals(More, Variable).

module_goals(Module, Variable, Goals, Rest) :-
    catch(Module:attribute_goals(Variable, Goals, Rest), error(existence_error(procedure, Missing), Context),
          missing(Missing, Context)).

missing(Missing, Context) :-
    Missing \= attribute_goals/3,
    Missing \= _:attribute_goals/3,
    Missing \= (_:attribute_goals)/3,
    throw(error(existence_error(procedure, Missing), Context)).

% The goals of an answer are shown without the qualifiers that the user would not type.
'$residual_answer'(Term, Copy, Goals) :-
    '$chr_constraints'(_, Stored),
    ( Stored == [] -> Shown = [] ; 'library(chr)':store_goals(Shown) ),
    copy_term(Term-Shown, Copy-Constraints, Qualified),
    maplist(unqualified, Qualified, Waiting),
    append(Constraints, Waiting, Goals).

unqualified(clpfd:Goal, Goal) :- !.
unqualified(freeze(Variable, user:Goal), freeze(Variable, Goal)) :- !.
unqualified(when(Condition, user:Goal), when(Condition, Goal)) :- !.
unqualified(Goal, Goal).

%! frozen(@Term, -Goal) is det.
frozen(Term, Goal) :-
    term_attvars(Term, Variables),
    maplist(get_attrs, Variables, Attributes),
    term_variables(Variables-Attributes, All),
    copy_term(All, Plain, Goals),
    Plain = All,
    conjunction(Goals, Goal).

conjunction([], true).
conjunction([Goal|Goals], Conjunction) :-
    (   Goals == []
    ->  Conjunction = Goal
    ;   Conjunction = (Goal, Rest),
        conjunction(Goals, Rest)
    ).

%! call_residue_vars(:Goal, -Variables) is nondet.
call_residue_vars(Goal, Variables) :-
    ( nb_current('$attributed', Outer) -> true ; Outer = off ),
    '$log_attributed'('$attributed'),
    b_setval('$attributed', [start]),
    call(Goal),
    b_getval('$attributed', Log),
    ( Outer == off -> Whole = off ; append(Log, Outer, Whole) ),
    b_setval('$attributed', Whole),
    reverse(Log, Changed),
    include(attvar, Changed, Attributed),
    term_variables(Attributed, Variables).
