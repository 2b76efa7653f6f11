:- module(time, [
    alarm/3, alarm/4, alarm_at/3, alarm_at/4, remove_alarm/1, install_alarm/1, install_alarm/2, uninstall_alarm/1,
    current_alarm/4
]).

% call_with_time_limit/2 is built in.

:- meta_predicate alarm(+, 0, -).
:- meta_predicate alarm(+, 0, -, +).
:- meta_predicate alarm_at(+, 0, -).
:- meta_predicate alarm_at(+, 0, -, +).
:- meta_predicate current_alarm(?, :, ?, ?).

% The state is inactive, done or scheduled(Timer, Round). A timer that rings for an earlier round is ignored.
:- thread_local known/5.

%! alarm(+Seconds, :Goal, -Id) is det.
alarm(Seconds, Goal, Id) :- alarm(Seconds, Goal, Id, []).

%! alarm(+Seconds, :Goal, -Id, +Options) is det.
alarm(Seconds, Goal, Id, Options) :- from_now(Seconds, Time), alarm_at(Time, Goal, Id, Options).

from_now(Seconds, Time) :- must_be(number, Seconds), get_time(Now), Time is Now + Seconds.

%! alarm_at(+Time, :Goal, -Id) is det.
alarm_at(Time, Goal, Id) :- alarm_at(Time, Goal, Id, []).

%! alarm_at(+Time, :Goal, -Id, +Options) is det.
alarm_at(Time, Goal, '$alarm'(Number), Options) :-
    must_be(number, Time),
    option(remove(Remove), Options, false),
    flag('$alarm', Number, Number + 1),
    assertz(known(Number, Time, Goal, Remove, inactive)),
    ( option(install(false), Options) -> true ; install_alarm('$alarm'(Number)) ).

%! install_alarm(+Id) is det.
install_alarm(Id) :- sig_atomic(( take(Id, Number, Time, Goal, Remove), schedule(Number, Time, Goal, Remove) )).

%! install_alarm(+Id, +Seconds) is det.
install_alarm(Id, Seconds) :-
    from_now(Seconds, Time),
    sig_atomic(( take(Id, Number, _, Goal, Remove), schedule(Number, Time, Goal, Remove) )).

schedule(Number, Time, Goal, Remove) :-
    get_time(Now),
    Milliseconds is ceiling(max(0, min(Time - Now, 1.0e12)) * 1000),
    flag('$alarm', Round, Round + 1),
    '$goal_alarm'(Milliseconds, 'library(time)':ring(Number, Round), Timer),
    assertz(known(Number, Time, Goal, Remove, scheduled(Timer, Round))).

ring(Number, Round) :-
    (   retract(known(Number, Time, Goal, Remove, scheduled(_, Round)))
    ->  ( Remove == true -> true ; assertz(known(Number, Time, Goal, Remove, done)) ),
        ignore(Goal)
    ;   true
    ).

%! uninstall_alarm(+Id) is det.
uninstall_alarm(Id) :-
    sig_atomic(( take(Id, Number, Time, Goal, Remove), assertz(known(Number, Time, Goal, Remove, inactive)) )).

%! remove_alarm(+Id) is det.
remove_alarm(Id) :- sig_atomic(take(Id, _, _, _, _)).

take(Id, Number, Time, Goal, Remove) :-
    must_be(ground, Id),
    (   Id = '$alarm'(Number),
        retract(known(Number, Time, Goal, Remove, State))
    ->  ( State = scheduled(Timer, _) -> '$cancel_alarm'(Timer) ; true )
    ;   domain_error(alarm, Id)
    ).

%! current_alarm(?Time, :Goal, ?Id, ?Status) is nondet.
current_alarm(Time, Module:Goal, '$alarm'(Number), Status) :-
    known(Number, Time, Known, _, State),
    ( Known = Module:Plain -> Goal = Plain ; Goal = Known ),
    functor(State, Status, _).
