:- module('$expansion', [
    expand_term/2, expand_term/4, expand_goal/2, expand_goal/4, dcg_translate_rule/4, compile_aux_clauses/1,
    var_property/2, '$expand_term'/3, '$expand_clause'/4
]).

%! expand_term(+Term, -Expanded) is det.
expand_term(Term, Expanded) :-
    subsumes_term((:- residual_goals(_)), Term),
    !,
    Term = (:- residual_goals(Collector)),
    source_module(Module),
    Expanded = (:- '$residual_collector'(Module:Collector)).
expand_term(Term, Expanded) :-
    source_module(Module),
    '$expand_term'(Module, Term, Terms),
    (   is_list(Terms)
    ->  maplist(finish(Module), Terms, Result)
    ;   finish(Module, Terms, Clause),
        (   new_non_terminal(Module, Terms, Clause, Name)
        ->  Result = [(:- non_terminal(Module:Name)), Clause]
        ;   Result = Clause
        )
    ),
    Expanded = Result.

new_non_terminal(Module, Rule, (Head :- _), Name) :-
    subsumes_term((_ --> _), Rule),
    current_prolog_flag(dialect, swi),
    % Tools that only analyse source set this flag, and want the clause alone.
    \+ current_prolog_flag(xref, true),
    strip_module(Module:Head, Home, Plain),
    functor(Plain, Functor, Arity),
    \+ ( '$procedure'(Home, Functor, Arity), predicate_property(Home:Plain, non_terminal) ),
    ( Home == Module -> Name = Functor/Arity ; Name = Home:Functor/Arity ).

finish(Module, Term, Expanded) :-
    ( nonvar(Term), dcg_translate_rule(Term, Clause) -> true ; Clause = Term ),
    '$functional_notation'(Module, Clause, Plain),
    '$expand_clause'(Module, Plain, Expanded, _).

%! expand_goal(+Goal, -Expanded) is det.
expand_goal(Goal, Expanded) :-
    source_module(Module),
    '$functional_notation'(Module, (:- Goal), (:- Plain)),
    b_setval('$expansion', state(Plain, [])),
    goal(Plain, Result, Module, [], _, []),
    Expanded = Result.

%! expand_term(+Term, ?Positions, -Expanded, -NewPositions) is det.
expand_term(Term, Positions, Expanded, New) :- expand_term(Term, Expanded), kept(Term, Positions, Expanded, New).

%! expand_goal(+Goal, ?Positions, -Expanded, -NewPositions) is det.
expand_goal(Goal, Positions, Expanded, New) :- expand_goal(Goal, Expanded), kept(Goal, Positions, Expanded, New).

%! dcg_translate_rule(+Rule, ?Positions, -Clause, -NewPositions) is semidet.
dcg_translate_rule(Rule, _, Clause, _) :- dcg_translate_rule(Rule, Clause).

kept(Term, Positions, Expanded, New) :- ( Term == Expanded -> New = Positions ; true ).

source_module(Module) :- ( '$load_context'(module, Loading) -> Module = Loading ; Module = user ).

% Each module, from the term's own up to system, works on what the one before it made.
'$expand_term'(Module, Term, Expanded) :-
    '$scopes'(Module, Scopes),
    foldl(term_in, Scopes, Term, Expanded).

term_in(_, Term, Term) :- var(Term), !.
term_in(Scope, Terms, Expanded) :-
    is_list(Terms),
    !,
    foldl(terms_in(Scope), Terms, Expanded, []).
term_in(Scope, Term, Expanded) :- hook(Scope, term_expansion, Term, Expanded), !.
term_in(_, Term, Term).

terms_in(Scope, Term, Terms, Rest) :-
    term_in(Scope, Term, Expanded),
    ( is_list(Expanded) -> append(Expanded, Rest, Terms) ; Terms = [Expanded|Rest] ).

hook(Scope, Name, Old, New) :-
    '$has_hook'(Scope, Name, 4),
    ( Name == term_expansion -> '$load_positions'(Positions) ; true ),
    call(Scope:Name, Old, Positions, New, _).
hook(Scope, Name, Old, New) :- '$has_hook'(Scope, Name, 2), call(Scope:Name, Old, New).

% Replacements has New-Old for each goal that a hook replaced, so that the new goal takes the old one's place in
% the source.
'$expand_clause'(Module, Clause, Expanded, Replacements) :-
    (   nonvar(Clause),
        clause_goals(Clause, Goals, Expanded, NewGoals)
    ->  ( Clause =.. [_, Head, _] -> true ; Head = [] ),
        b_setval('$expansion', state(Clause, Head)),
        goals(Goals, NewGoals, Module, Replacements, [])
    ;   Expanded = Clause,
        Replacements = []
    ).

% The goals of a clause are its guard, if it has one, and its body.
clause_goals(Module:Clause, Qualified, Module:Expanded, NewQualified) :-
    atom(Module),
    nonvar(Clause),
    clause_goals(Clause, Goals, Expanded, New),
    maplist(qualified(Module), Goals, Qualified),
    maplist(qualified(Module), New, NewQualified).
clause_goals((Head :- Body), [Body], (Head :- New), [New]).
clause_goals((Left => Body), [Guard, Body], (Head, NewGuard => New), [NewGuard, New]) :-
    nonvar(Left),
    Left = (Head, Guard).
clause_goals((Head => Body), [Body], (Head => New), [New]).
clause_goals((:- Body), [Body], (:- New), [New]).
clause_goals((?- Body), [Body], (?- New), [New]).

qualified(Module, Goal, Module:Goal).

goals([], [], _) --> [].
goals([Goal|Goals], [New|News], Module) --> goal(Goal, New, Module, []), goals(Goals, News, Module).

% Seen has the goals that this one came from: meeting one of them again ends the expansion.
goal(Goal, Goal, _, _) --> { \+ callable(Goal), passed(Goal) }, !.
goal(Module:Goal, Module:Expanded, _, Seen) --> { atom(Module) }, !, goal(Goal, Expanded, Module, Seen).
goal(Goal, Expanded, Module, Seen) -->
    { \+ ( member(Earlier, Seen), Earlier =@= Goal ),
      '$scopes'(Module, Scopes),
      member(Scope, Scopes),
      hook(Scope, goal_expansion, Goal, New),
      New \== Goal
    },
    !,
    [Expanded-Goal],
    goal(New, Expanded, Module, [Goal|Seen]).
goal((Either ; Or), (NewEither ; NewOr), Module, Seen) -->
    !,
    { b_getval('$expansion', State), arg(2, State, Before) },
    goal(Either, Expanded, Module, Seen),
    { is_condition(Expanded), \+ is_condition(Either) -> NewEither = (Expanded, true) ; NewEither = Expanded },
    { setarg(2, State, Before) },
    goal(Or, NewOr, Module, Seen),
    { passed(Either) }.
goal(\+ Goal, \+ New, Module, Seen) -->
    !,
    { b_getval('$expansion', State), arg(2, State, Before) },
    goal(Goal, New, Module, Seen),
    { setarg(2, State, Before) }.
goal(Goal, Expanded, Module, Seen) -->
    { goal_modes(Goal, Module, Modes) },
    !,
    { Goal =.. [Name|Arguments] },
    arguments(Modes, Arguments, NewArguments, Module, Seen),
    { Expanded =.. [Name|NewArguments] }.
goal(Goal, Goal, _, _) --> { passed(Goal) }.

% A goal that expands to one of these must not take the other branch of its disjunction for an else.
is_condition(Goal) :- nonvar(Goal), ( Goal = (_ -> _) ; Goal = (_ *-> _) ).

% The state is the whole term, and what stands before the goal that is being expanded.
passed(Goal) :- b_getval('$expansion', State), arg(2, State, Before), setarg(2, State, Goal-Before).

%! var_property(+Variable, ?Property) is nondet.
var_property(Variable, Property) :-
    ( var(Property) -> property_of(Property, Variable) ; once(property_of(Property, Variable)) ).

property_of(fresh(Fresh), Variable) :-
    ( nb_current('$expansion', state(_, Before)), free_of_var(Variable, Before) -> Fresh = true ; Fresh = false ).
property_of(singleton(Single), Variable) :-
    ( nb_current('$expansion', state(Whole, _)) -> true ; nb_current('$loaded_term', Whole) ),
    ( occurrences_of_var(Variable, Whole, 1) -> Single = true ; Single = false ).
property_of(name(Name), Variable) :-
    nb_current('$variable_names', Names),
    member(Name=Named, Names),
    Named == Variable.

goal_modes((_, _), _, [0, 0]).
goal_modes((_ -> _), _, [0, 0]).
goal_modes((_ *-> _), _, [0, 0]).
goal_modes(Goal, Module, Modes) :-
    compound(Goal),
    Goal \= _:_,
    '$meta_arguments'(Module:Goal, Modes).

arguments([], [], [], _, _) --> [].
arguments([Mode|Modes], [Argument|Arguments], [New|News], Module, Seen) -->
    argument(Mode, Argument, New, Module, Seen),
    arguments(Modes, Arguments, News, Module, Seen).

argument(^, Quantified, Variable^New, Module, Seen) -->
    { nonvar(Quantified), Quantified = Variable^Goal },
    !,
    argument(^, Goal, New, Module, Seen).
argument(Mode, Goal, New, Module, Seen) --> { Mode == 0 ; Mode == (^) }, !, goal(Goal, New, Module, Seen).
argument(Count, Lambda, Parameters>>New, Module, Seen) -->
    { integer(Count),
      nonvar(Lambda),
      Lambda = Parameters>>Body,
      ( subsumes_term(_/_, Parameters) -> Parameters = _/List ; List = Parameters ),
      is_list(List),
      length(List, Count)
    },
    !,
    { passed(Parameters) },
    goal(Body, New, Module, Seen).
argument(Count, Closure, New, Module, Seen) -->
    { integer(Count),
      callable(Closure),
      Closure \= _:_,
      Closure \= _>>_,
      length(Extra, Count),
      extended(Closure, Extra, Goal),
      goal(Goal, Expanded, Module, Seen, _, []),
      Expanded \== Goal,
      callable(Expanded),
      ( shortened(Expanded, Extra, New) -> true ; wrapped(Closure, Extra, Expanded, Module, New) )
    },
    !.
argument(_, Argument, Argument, _, _) --> { passed(Argument) }.

extended(Closure, Extra, Goal) :-
    ( atom(Closure) -> Name = Closure, Given = [] ; compound_name_arguments(Closure, Name, Given) ),
    append(Given, Extra, All),
    Goal =.. [Name|All].

% A closure is replaced only if its expansion takes the further arguments last, and nowhere else.
shortened(Module:Goal, Extra, Module:Closure) :- !, callable(Goal), shortened(Goal, Extra, Closure).
shortened(Goal, Extra, Closure) :-
    Goal =.. [Name|All],
    same_length(Extra, Last),
    append(Given, Last, All),
    Last == Extra,
    \+ ( member(Variable, Extra), contains_var(Variable, Given) ),
    Closure =.. [Name|Given].

% Any other expansion becomes a clause of its own in the file that is being loaded.
wrapped(Closure, Extra, Expanded, Module, New) :-
    term_variables(Closure, Shared),
    copy_term_nat(Shared-Extra-Expanded, Plain),
    variant_sha1(Plain, Hash),
    atom_concat('__closure_', Hash, Name),
    New =.. [Name|Shared],
    extended(New, Extra, Head),
    functor(Head, _, Arity),
    ( '$procedure'(Module, Name, Arity) -> true ; '$load_auxiliary'(Module, (Head :- Expanded)) ).

%! compile_aux_clauses(+Clauses) is det.
compile_aux_clauses(Clauses) :-
    source_module(Module),
    ( is_list(Clauses) -> List = Clauses ; List = [Clauses] ),
    forall(member(Clause, List), auxiliary(Clause, Module)).

auxiliary(Clause, Module) :-
    (   nonvar(Clause),
        Clause = (:- Goal)
    ->  call(Module:Goal)
    ;   '$load_auxiliary'(Module, Clause)
    ->  true
    ;   assertz(Module:Clause)
    ).
