:- module('$limits', [
    call_with_time_limit/2, call_with_inference_limit/3, call_with_depth_limit/3
]).

:- meta_predicate call_with_time_limit(+, 0).
:- meta_predicate call_with_inference_limit(0, +, -).
:- meta_predicate call_with_depth_limit(0, +, -).

%! call_with_time_limit(+Seconds, :Goal) is semidet.
call_with_time_limit(Seconds, Goal) :-
    must_be(number, Seconds),
    (   Seconds > 0
    ->  Milliseconds is ceiling(min(Seconds, 1.0e12) * 1000),
        setup_call_cleanup('$alarm'(Milliseconds, time_limit_exceeded, Alarm), once(Goal), '$cancel_alarm'(Alarm))
    ;   throw(time_limit_exceeded)
    ).

%! call_with_inference_limit(:Goal, +Limit, -Result) is nondet.
call_with_inference_limit(Goal, Limit, Result) :-
    must_be(nonneg, Limit),
    flag('$inference_limit', Id, Id + 1),
    Watch = watch(none, 0, '$inference_limit'(Id)),
    catch(catch(watched(Goal, Limit, Watch, Outcome), Ball, abandon(Watch, Ball)),
          '$inference_limit'(Id),
          Outcome = inference_limit_exceeded),
    Result = Outcome.

abandon(watch(Alarm, _, _), Ball) :- '$cancel_alarm'(Alarm), throw(Ball).

% Each answer has the whole limit, and no alarm is set while the caller runs.
watched(Goal, Limit, Watch, Outcome) :-
    ( arm(Watch, Limit) ; disarm(Watch), fail ),
    call_cleanup(Goal, Finished = true),
    disarm(Watch),
    (   Finished == true
    ->  !,
        Outcome = !
    ;   ( Outcome = true ; arm(Watch, Limit), fail )
    ).

% The allowance covers the calls that the watching itself makes.
arm(Watch, Limit) :-
    arg(3, Watch, Ball),
    statistics(inferences, Now),
    End is Now + Limit + 8,
    nb_setarg(2, Watch, End),
    '$inference_alarm'(End, Ball, Alarm),
    nb_setarg(1, Watch, Alarm).

disarm(watch(Alarm, End, Ball)) :-
    statistics(inferences, Now),
    '$cancel_alarm'(Alarm),
    ( Now > End -> throw(Ball) ; true ).

%! call_with_depth_limit(:Goal, +Limit, -Result) is nondet.
call_with_depth_limit(Module:Goal, Limit, Result) :-
    must_be(nonneg, Limit),
    must_be(callable, Goal),
    State = depth(Limit, 1),
    counted(Goal, Module, 1, State, Counted),
    (   call(Counted),
        arg(2, State, Deepest),
        nb_setarg(2, State, 1),
        Result = Deepest
    ;   arg(2, State, Deepest),
        Deepest > Limit,
        Result = depth_limit_exceeded
    ).

% The control structure stays, so that a cut keeps its meaning.
counted(Goal, Module, Depth, State, '$limits':enter(Goal, Module, Depth, State)) :- var(Goal), !.
counted(!, _, _, _, !) :- !.
counted(true, _, _, _, true) :- !.
counted(Module:Goal, _, Depth, State, Counted) :- atom(Module), !, counted(Goal, Module, Depth, State, Counted).
counted(Goal, Module, Depth, State, Counted) :-
    control(Goal),
    !,
    Goal =.. [Name|Parts],
    maplist(counted_part(Module, Depth, State), Parts, CountedParts),
    Counted =.. [Name|CountedParts].
counted(Goal, Module, Depth, State, '$limits':enter(Goal, Module, Depth, State)).

counted_part(Module, Depth, State, Goal, Counted) :- counted(Goal, Module, Depth, State, Counted).

control((_, _)).
control((_ ; _)).
control((_ -> _)).
control((_ *-> _)).
control(\+ _).
control(not(_)).
control(once(_)).
control(call(_)).
control(forall(_, _)).

enter(Goal, Module, Depth, State) :-
    must_be(callable, Goal),
    State = depth(Limit, Deepest),
    ( Depth > Deepest -> nb_setarg(2, State, Depth) ; true ),
    Depth =< Limit,
    (   ( control(Goal) ; Goal = _:_ )
    ->  counted(Goal, Module, Depth, State, Counted)
    ;   is_open(Module:Goal, Home)
    ->  findall(Goal-Body, clause(Module:Goal, Body), Clauses),
        Next is Depth + 1,
        alternatives(Clauses, Goal, Home, Next, State, Counted)
    ;   Counted = Module:Goal
    ),
    call(Counted).

is_open(Goal, Home) :-
    '$procedure_properties'(Goal, Properties),
    memberchk(implementation_module(Home), Properties),
    module_property(Home, class(user)),
    \+ ( member(Property, [foreign, tabled, ssu, meta_predicate(_)]), memberchk(Property, Properties) ).

alternatives([], _, _, _, _, fail).
alternatives([Head-Body|Clauses], Goal, Module, Depth, State, (Goal = Head, Counted ; Others)) :-
    counted(Body, Module, Depth, State, Counted),
    alternatives(Clauses, Goal, Module, Depth, State, Others).
