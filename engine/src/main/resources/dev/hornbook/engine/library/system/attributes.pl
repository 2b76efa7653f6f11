:- module('$attributes', [
    copy_term/3, frozen/2, call_residue_vars/2, '$residual_answer'/3,
    residual_goals/1, '$residual_collector'/1, '$portray_attributes'/2, '$open_length'/3
]).

:- meta_predicate call_residue_vars(0, -).
:- meta_predicate residual_goals(//).

:- dynamic collector/1.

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
          missing(attribute_goals/3, Missing, Context)).

missing(Name/Arity, Missing, Context) :-
    \+ memberchk(Missing, [Name/Arity, _:Name/Arity, (_:Name)/Arity]),
    throw(error(existence_error(procedure, Missing), Context)).

% The goals of an answer are shown without the qualifiers that the user would not type.
'$residual_answer'(Term, Copy, Goals) :-
    '$chr_constraints'(_, Stored),
    ( Stored == [] -> Store = [] ; 'library(chr)':store_goals(Store) ),
    findall(Collector, collector(Collector), Collectors),
    foldl(collected, Collectors, Shown, Store),
    findall(Plain-Left, ( projected(Term), copy_term(Term-Shown, Plain, Left) ), [(Copy-Constraints)-Qualified]),
    maplist(unqualified, Qualified, Waiting),
    append(Constraints, Waiting, Goals).

projected(Term) :-
    term_variables(Term, Variables),
    term_attvars(Term, Attributed),
    findall(Module, ( member(Variable, Attributed), get_attrs(Variable, All), attribute_module(All, Module) ), Listed),
    sort(Listed, Modules),
    maplist(projected(Variables, Attributed), Modules).

projected(Variables, Attributed, Module) :-
    (   catch(Module:project_attributes(Variables, Attributed), error(existence_error(procedure, Missing), Context),
              missing(project_attributes/2, Missing, Context))
    ->  true
    ;   true
    ).

attribute_module(att(Own, _, More), Module) :- ( Module = Own ; attribute_module(More, Module) ).

collected(Collector, Goals, Rest) :- ( phrase(Collector, Goals, Rest) -> true ; Goals = Rest ).

%! residual_goals(:Collector) is det.
residual_goals(Collector) :- '$residual_collector'(Collector).

'$residual_collector'(Collector) :- ( collector(Collector) -> true ; assertz(collector(Collector)), '$collect_residue' ).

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
    maplist(put_back, Plain, All),
    list_to_set(Goals, Distinct),
    conjunction(Distinct, Goal).

% A variable that is bound in the copy is a mark that a module has set while it listed its goals.
put_back(Copy, Variable) :- ( var(Copy) -> Copy = Variable ; true ).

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
    '$heap_mark'(Mark),
    call(Goal),
    '$attributed_since'(Mark, Made),
    b_getval('$attributed', Log),
    ( Outer == off -> Whole = off ; append(Log, Outer, Whole) ),
    b_setval('$attributed', Whole),
    reverse(Log, Changed),
    include(attvar, Changed, Attributed),
    term_variables(Attributed-Made, Oldest),
    reverse(Oldest, Variables).

% Writes what stands between the braces behind an attributed variable.
'$portray_attributes'(Mode, Variable) :- get_attrs(Variable, Attributes), portray_each(Attributes, Mode, Variable).

portray_each([], _, _).
portray_each(att(Module, Value, More), Mode, Variable) :-
    (   Mode == write
    ->  copy_term_nat(Value, Plain),
        format('~q: ~q', [Module, Plain])
    ;   '$has_hook'(Module, attr_portray_hook, 2),
        Module:attr_portray_hook(Value, Variable)
    ->  true
    ;   format('~q = ...', [Module])
    ),
    ( More == [] -> true ; write(', ') ),
    portray_each(More, Mode, Variable).

% A list that ends in an attributed variable grows a cell at a time, since each binding may wake a goal that extends it.
'$open_length'(Tail, Before, Length) :-
    (   Tail = [],
        Length = Before
    ;   Tail = [_|More],
        '$skip_list'(Known, More, End),
        Count is Before + 1 + Known,
        ( End == [] -> Length = Count ; '$open_length'(End, Count, Length) )
    ).
