:- module('$limits', [
    call_with_time_limit/2, call_with_time_limit/3, call_with_inference_limit/3, call_with_depth_limit/3
]).

:- meta_predicate call_with_time_limit(+, 0).
:- meta_predicate call_with_time_limit(+, 0, +).
:- meta_predicate call_with_inference_limit(0, +, -).
:- meta_predicate call_with_depth_limit(0, +, -).

%! call_with_time_limit(+Seconds, :Goal) is semidet.
call_with_time_limit(Seconds, Goal) :- within(Seconds, Goal, time_limit_exceeded).

%! call_with_time_limit(+Seconds, :Goal, +Context) is semidet.
call_with_time_limit(Seconds, Goal, Context) :- within(Seconds, Goal, time_limit_exceeded(Context)).

within(Seconds, Goal, Ball) :-
    must_be(number, Seconds),
    (   Seconds > 0
    ->  Milliseconds is ceiling(min(Seconds, 1.0e12) * 1000),
        setup_call_cleanup('$alarm'(Milliseconds, Ball, Alarm), once(Goal), '$cancel_alarm'(Alarm))
    ;   throw(Ball)
    ).

%! call_with_inference_limit(:Goal, +Limit, -Result) is nondet.
call_with_inference_limit(Goal, Limit, Result) :-
    require_count(Limit),
    flag('$inference_limit', Id, Id + 1),
    catch(catch_all(Goal, watch(Id, Limit, 0), Outcome), '$inference_limit'(Id), Outcome = inference_limit_exceeded),
    Result = Outcome.

require_count(Limit) :- ( integer(Limit), Limit >= 0 -> true ; must_be(nonneg, Limit) ).

catch_all(Goal, Watch, Outcome) :- catch(watched(Goal, Watch, Outcome), Ball, abandon(Watch, Ball)).

abandon(watch(Id, _, _), Ball) :- '$cancel_inference_alarm'(Id, _), throw(Ball).

% Each answer has the whole limit, and no alarm is set while the caller runs.
watched(Goal, Watch, Outcome) :-
    ( prolog_current_choice(Before), arm(Watch) ; disarm(Watch), fail ),
    call(Goal),
    prolog_current_choice(After),
    disarm(Watch),
    (   After == Before
    ->  !,
        Outcome = !
    ;   ( Outcome = true ; arm(Watch), fail )
    ).

% The allowance covers the calls that the watching itself makes.
arm(Watch) :-
    Watch = watch(Id, Limit, _),
    Allowed is min(Limit, 1 << 58) + 3,
    '$inference_alarm'(Id, Allowed, End),
    nb_setarg(3, Watch, End).

disarm(watch(Id, _, End)) :-
    '$cancel_inference_alarm'(Id, Now),
    ( Now > End -> throw('$inference_limit'(Id)) ; true ).

%! call_with_depth_limit(:Goal, +Limit, -Result) is nondet.
call_with_depth_limit(Module:Goal, Limit, Result) :-
    require_count(Limit),
    require_goal(Goal),
    State = depth(Limit, 1),
    (   meta_call(Module, 1, State, Goal),
        arg(2, State, Deepest),
        ( Deepest == 1 -> true ; nb_setarg(2, State, 1) ),
        Result = Deepest
    ;   arg(2, State, Deepest),
        Deepest > Limit,
        Result = depth_limit_exceeded
    ).

require_goal(Goal) :- ( callable(Goal) -> true ; must_be(callable, Goal) ).

% Runs a goal that was a term until now. A control construct is a level of its own then, as in SWI-Prolog.
meta_call(Context, Depth, State, Qualified) :-
    ( nonvar(Qualified), Qualified = _:_ -> strip_module(Context:Qualified, Module, Goal) ; Module = Context, Goal = Qualified ),
    require_goal(Goal),
    ( compound(Goal), is_control(Goal) -> Inner is Depth + 1 ; Inner = Depth ),
    call_limited(Goal, Module, Inner, State).

% Runs a body whose cuts stay inside it.
call_limited(Body, Module, Depth, State) :-
    body(Body, Module, Depth, State, Rest),
    ( var(Rest) -> true ; !, call_limited(Rest, Module, Depth, State) ).

body(Body, Module, Depth, State, Rest) :-
    (   nonvar(Body), Body = (_, _), '$depth_flat'(Module, Body, Depth, State)
    ->  call(Module:Body)
    ;   up_to_cut(Body, Module, Depth, State, Rest)
    ).

% Runs a body until it meets a cut, and then binds Rest to the goals behind that. It is for the caller to cut.
up_to_cut(Goal, Module, Depth, State, Rest) :-
    (   \+ callable(Goal) -> must_be(callable, Goal)
    ;   is_control(Goal) -> control(Goal, Module, Depth, State, Rest)
    ;   '$depth_step'(Module, Goal, Depth, State, Way),
        enter(Way, Goal, Module, Depth, State)
    ).

is_control(true).
is_control(!).
is_control(Module:_) :- atom(Module).
is_control((_, _)).
is_control((_ ; _)).
is_control((_ -> _)).
is_control((_ *-> _)).
is_control(\+ _).

control(true, _, _, _, _).
control(!, _, _, _, true).
control(Module:Goal, _, Depth, State, Rest) :-
    body(Goal, Module, Depth, State, Inner),
    ( var(Inner) -> true ; Rest = Module:Inner ).
control((First, Second), Module, Depth, State, Rest) :-
    up_to_cut(First, Module, Depth, State, Inner),
    ( var(Inner) -> up_to_cut(Second, Module, Depth, State, Rest) ; Rest = (Inner, Second) ).
control((Either ; Or), Module, Depth, State, Rest) :-
    (   nonvar(Either), Either = (If -> Then)
    ->  ( call_limited(If, Module, Depth, State) -> Branch = Then ; Branch = Or )
    ;   nonvar(Either), Either = (If *-> Then)
    ->  ( call_limited(If, Module, Depth, State) *-> Branch = Then ; Branch = Or )
    ;   ( Branch = Either ; Branch = Or )
    ),
    up_to_cut(Branch, Module, Depth, State, Rest).
control((If -> Then), Module, Depth, State, Rest) :-
    once(call_limited(If, Module, Depth, State)),
    up_to_cut(Then, Module, Depth, State, Rest).
control((If *-> Then), Module, Depth, State, Rest) :-
    call_limited(If, Module, Depth, State),
    up_to_cut(Then, Module, Depth, State, Rest).
control(\+ Goal, Module, Depth, State, _) :- \+ call_limited(Goal, Module, Depth, State).

enter([Home|TakesGoals], Goal, Module, Depth, State) :-
    Next is Depth + 1,
    ( TakesGoals == true, '$meta_arguments'(Module:Goal, Modes) -> changed(qualified(Module), Modes, Goal, Head) ; Head = Goal ),
    clause(Module:Head, Body),
    ( Body == true -> true ; body(Body, Home, Next, State, Rest) ),
    ( var(Rest) -> true ; !, call_limited(Rest, Home, Next, State) ).
enter(true, Goal, Module, _, _) :- call(Module:Goal).
enter(closure, Goal, Module, Depth, State) :-
    Goal =.. [_, Closure|Further],
    strip_module(Module:Closure, Home, Plain),
    require_goal(Plain),
    extend_goal(Plain, Further, Extended),
    meta_call(Home, Depth, State, Extended).
enter(meta, Goal, Module, Depth, State) :-
    (   functor(Goal, Name, _),
        levels(Name, Levels),
        '$meta_arguments'(Module:Goal, Modes)
    ->  Inner is Depth + Levels,
        changed(limited('$limits':meta_call(Module, Inner, State)), Modes, Goal, Limited),
        call(Module:Limited)
    ;   call(Module:Goal)
    ).

% How much deeper than a built-in its goals run, in SWI-Prolog.
levels(not, 1).
levels(once, 1).
levels(ignore, 1).
levels(forall, 1).
levels(catch, 1).
levels(aggregate_all, 2).
levels(call_cleanup, 2).
levels(setup_call_cleanup, 1).
levels(phrase, 2).
levels(findall, 5).
levels(bagof, 6).
levels(setof, 6).

changed(Change, Modes, Goal, Changed) :-
    Goal =.. [Name|Arguments],
    maplist(Change, Modes, Arguments, New),
    Changed =.. [Name|New].

qualified(Module, Mode, Argument, New) :-
    (   ( integer(Mode) ; memberchk(Mode, [:, ^, //]) ), \+ subsumes_term(_:_, Argument)
    ->  New = Module:Argument
    ;   New = Argument
    ).

limited(Runner, Mode, Argument, New) :-
    (   Mode == (^), subsumes_term(_^_, Argument)
    ->  Argument = Variables^Goal,
        New = Variables^Limited,
        limited(Runner, Mode, Goal, Limited)
    ;   ( Mode == 0 ; Mode == (^) )
    ->  New = call(Runner, Argument)
    ;   Mode == (//)
    ->  New = call('$limits':parse(Runner, Argument))
    ;   New = Argument
    ).

parse(Runner, Body, List, Rest) :- must_be(nonvar, Body), '$dcg_body'(Body, List, Rest, Goal), call(Runner, Goal).
