:- module('$expansion', [
    expand_term/2, expand_goal/2, compile_aux_clauses/1, '$expand_term'/3, '$expand_clause'/4
]).

%! expand_term(+Term, -Expanded) is det.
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
    '$expand_clause'(Module, Clause, Expanded, _).

%! expand_goal(+Goal, -Expanded) is det.
expand_goal(Goal, Expanded) :-
    source_module(Module),
    goal(Goal, Result, Module, [], _, []),
    Expanded = Result.

source_module(Module) :- ( '$load_context'(_, _, Loading, _) -> Module = Loading ; Module = user ).

% Each module, from the term's own up to system, works on what the one before it made.
'$expand_term'(Module, Term, Expanded) :-
    findall(Scope, default_module(Module, Scope), Scopes),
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

hook(Scope, Name, Old, New) :- defines(Scope, Name, 4), call(Scope:Name, Old, _, New, _).
hook(Scope, Name, Old, New) :- defines(Scope, Name, 2), call(Scope:Name, Old, New).

defines(Scope, Name, Arity) :-
    '$procedure'(Scope, Name, Arity),
    functor(Head, Name, Arity),
    predicate_property(Scope:Head, implementation_module(Scope)).

% Replacements has New-Old for each goal that a hook replaced, so that the new goal takes the old one's place in
% the source.
'$expand_clause'(Module, Clause, Expanded, Replacements) :-
    (   nonvar(Clause),
        clause_body(Clause, Body, Expanded, NewBody)
    ->  goal(Body, NewBody, Module, [], Replacements, [])
    ;   Expanded = Clause,
        Replacements = []
    ).

clause_body((Head :- Body), Body, (Head :- New), New).
clause_body((Left => Body), (Guard, Body), (Head, NewGuard => New), (NewGuard, New)) :-
    nonvar(Left),
    Left = (Head, Guard).
clause_body((Head => Body), Body, (Head => New), New).
clause_body((:- Body), Body, (:- New), New).
clause_body((?- Body), Body, (?- New), New).

% Seen has the goals that this one came from: meeting one of them again ends the expansion.
goal(Goal, Goal, _, _) --> { \+ callable(Goal) }, !.
goal(Goal, Expanded, Module, Seen) -->
    { \+ ( member(Earlier, Seen), Earlier =@= Goal ),
      default_module(Module, Scope),
      hook(Scope, goal_expansion, Goal, New),
      New \== Goal
    },
    !,
    [Expanded-Goal],
    goal(New, Expanded, Module, [Goal|Seen]).
goal(Module:Goal, Module:Expanded, _, Seen) --> { atom(Module) }, !, goal(Goal, Expanded, Module, Seen).
goal(Goal, Expanded, Module, Seen) -->
    { goal_modes(Goal, Module, Modes) },
    !,
    { Goal =.. [Name|Arguments] },
    arguments(Modes, Arguments, NewArguments, Module, Seen),
    { Expanded =.. [Name|NewArguments] }.
goal(Goal, Goal, _, _) --> [].

goal_modes((_, _), _, [0, 0]).
goal_modes((_ ; _), _, [0, 0]).
goal_modes((_ -> _), _, [0, 0]).
goal_modes((_ *-> _), _, [0, 0]).
goal_modes(Goal, Module, Modes) :-
    compound(Goal),
    Goal \= _:_,
    predicate_property(Module:Goal, meta_predicate(Head)),
    Head =.. [_|Modes].

arguments([], [], [], _, _) --> [].
arguments([Mode|Modes], [Argument|Arguments], [New|News], Module, Seen) -->
    argument(Mode, Argument, New, Module, Seen),
    arguments(Modes, Arguments, News, Module, Seen).

argument(^, Quantified, Variable^New, Module, Seen) -->
    { nonvar(Quantified), Quantified = Variable^Goal },
    !,
    argument(^, Goal, New, Module, Seen).
argument(Mode, Goal, New, Module, Seen) --> { Mode == 0 ; Mode == (^) }, !, goal(Goal, New, Module, Seen).
argument(_, Argument, Argument, _, _) --> [].

%! compile_aux_clauses(+Clauses) is det.
compile_aux_clauses(Clauses) :-
    source_module(Module),
    ( is_list(Clauses) -> List = Clauses ; List = [Clauses] ),
    forall(member(Clause, List), ( nonvar(Clause), Clause = (:- Goal) -> call(Module:Goal) ; assertz(Module:Clause) )).
