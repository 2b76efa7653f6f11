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
    (   call_limited(Goal, Module, 1, State),
        arg(2, State, Deepest),
        ( Deepest == 1 -> true ; nb_setarg(2, State, 1) ),
        Result = Deepest
    ;   arg(2, State, Deepest),
        Deepest > Limit,
        Result = depth_limit_exceeded
    ).

require_goal(Goal) :- ( callable(Goal) -> true ; must_be(callable, Goal) ).

% Runs a body whose cuts stay inside it.
call_limited(Body, Module, Depth, State) :-
    up_to_cut(Body, Module, Depth, State, Rest),
    ( var(Rest) -> true ; !, call_limited(Rest, Module, Depth, State) ).

% Runs a body until it meets a cut, and then binds Rest to the goals behind that. It is for the caller to cut.
up_to_cut(Goal, Module, Depth, State, Rest) :-
    (   \+ callable(Goal) -> must_be(callable, Goal)
    ;   is_control(Goal) -> control(Goal, Module, Depth, State, Rest)
    ;   enter(Goal, Module, Depth, State)
    ).

is_control(true).
is_control(!).
is_control(Module:_) :- atom(Module).
is_control((_, _)).
is_control((_ ; _)).
is_control((_ -> _)).
is_control((_ *-> _)).
is_control(\+ _).
is_control(not(_)).
is_control(once(_)).
is_control(call(_)).
is_control(forall(_, _)).

control(true, _, _, _, _).
control(!, _, _, _, true).
control(Module:Goal, _, Depth, State, Rest) :-
    up_to_cut(Goal, Module, Depth, State, Inner),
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
control(not(Goal), Module, Depth, State, _) :- \+ call_limited(Goal, Module, Depth, State).
control(once(Goal), Module, Depth, State, _) :- once(call_limited(Goal, Module, Depth, State)).
control(call(Goal), Module, Depth, State, _) :- call_limited(Goal, Module, Depth, State).
control(forall(Each, Test), Module, Depth, State, _) :-
    forall(call_limited(Each, Module, Depth, State), call_limited(Test, Module, Depth, State)).

enter(Goal, Module, Depth, State) :-
    State = depth(Limit, Deepest),
    ( Depth > Deepest -> nb_setarg(2, State, Depth) ; true ),
    Depth =< Limit,
    (   \+ Goal = _:_,
        '$plain_predicate'(Module, Goal, Home)
    ->  Next is Depth + 1,
        clause(Module:Goal, Body),
        ( Body == true -> true ; up_to_cut(Body, Home, Next, State, Rest) ),
        ( var(Rest) -> true ; !, call_limited(Rest, Home, Next, State) )
    ;   call(Module:Goal)
    ).
