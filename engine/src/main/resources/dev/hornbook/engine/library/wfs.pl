:- module(wfs, [
    undefined/0, answer_count_restraint/0, radial_restraint/0, not_exists/1, tabled_call/1, call_delays/2,
    call_residual_program/2, delays_residual_program/2, answer_residual/2
]).

:- meta_predicate not_exists(0).
:- meta_predicate tabled_call(0).
:- meta_predicate call_delays(0, :).
:- meta_predicate call_residual_program(0, :).
:- meta_predicate delays_residual_program(:, :).
:- meta_predicate answer_residual(0, :).

% A library is loaded without running Prolog, so its tables are declared at the first call.
tabled(Head) :- ( predicate_property(Head, tabled) -> true ; functor(Head, Name, Arity), table(Name/Arity) ).

%! undefined is semidet.
undefined :- tabled(unknown(_)), unknown(undefined).

%! answer_count_restraint is semidet.
answer_count_restraint :- tabled(unknown(_)), unknown(answer_count_restraint).

%! radial_restraint is semidet.
radial_restraint :- tabled(unknown(_)), unknown(radial_restraint).

unknown(Name) :- tnot(unknown(Name)).

%! tabled_call(:Goal) is nondet.
tabled_call(Goal) :- tabled(called(_)), called(Goal).

%! not_exists(:Goal) is semidet.
not_exists(Goal) :- tabled(called(_)), tnot(called(Goal)).

called(Goal) :- call(Goal).

%! call_delays(:Goal, -Condition) is nondet.
call_delays(Goal, Module:Condition) :- delayed(Goal, Literals), conjunction(Module, Literals, Condition).

delayed(Goal, Literals) :- '$delays'(Outer, []), call(Goal), '$delays'(Literals, Outer).

conjunction(Module, Newest, Condition) :-
    reverse(Newest, Literals),
    maplist(goal(Module), Literals, Goals),
    ( Goals == [] -> Condition = true ; comma_list(Condition, Goals) ).

goal(Module, Literal, Goal) :- '$explain_delay'(Literal, Found-_), shown(Found, Module, Goal).

shown(tnot(Goal), Module, tnot(Shown)) :- !, shown(Goal, Module, Shown).
shown(_:unknown(Name), _, Name) :- memberchk(Name, [undefined, answer_count_restraint, radial_restraint]), !.
shown(Home:Goal, Module, Shown) :- ( Home == Module -> Shown = Goal ; Shown = Home:Goal ).

%! call_residual_program(:Goal, -Clauses) is nondet.
call_residual_program(Goal, Module:Clauses) :- delayed(Goal, Literals), program(Literals, [], Module, Clauses).

%! delays_residual_program(:Condition, -Clauses) is det.
delays_residual_program(Context:Condition, Module:Clauses) :-
    comma_list(Condition, Goals),
    findall(Literal, ( member(Goal, Goals), delayed(Context:Goal, Literals), member(Literal, Literals) ), All),
    program(All, [], Module, Clauses).

program([], _, _, []).
program([Literal|Literals], Seen, Module, Clauses) :-
    (   memberchk(Literal, Seen)
    ->  program(Literals, Seen, Module, Clauses)
    ;   '$explain_delay'(Literal, Goal-Parts),
        (   Goal = tnot(_)
        ->  Used = Parts,
            Clauses = Rest
        ;   append(Parts, Used),
            shown(Goal, Module, Head),
            bodies(Module, Parts, Body),
            Clauses = [(Head :- Body)|Rest]
        ),
        append(Used, Literals, Pending),
        program(Pending, [Literal|Seen], Module, Rest)
    ).

bodies(Module, Parts, Body) :- maplist(conjunction(Module), Parts, Bodies), semicolon_list(Body, Bodies).

%! answer_residual(:Goal, -Condition) is nondet.
answer_residual(Goal, Module:Condition) :-
    delayed(Goal, Literals),
    (   Literals = [Literal],
        '$explain_delay'(Literal, (_:_)-Parts)
    ->  bodies(Module, Parts, Condition)
    ;   conjunction(Module, Literals, Condition)
    ).
