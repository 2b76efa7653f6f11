:- module(sicstus_timeout, [time_out/3]).

:- meta_predicate time_out(0, +, -).

%! time_out(:Goal, +Milliseconds, -Result) is nondet.
time_out(Goal, Milliseconds, Result) :-
    Seconds is Milliseconds / 1000,
    flag('$time_out', Id, Id + 1),
    catch(setup_call_cleanup(
              alarm(Seconds, throw('$time_out'(Id)), Alarm, [install(false)]),
              ( each_within(Seconds, Goal, Alarm), Outcome = success ),
              remove_alarm(Alarm)),
          '$time_out'(Id),
          Outcome = time_out),
    Result = Outcome.

% The search for each answer has the whole time, and none runs between two answers.
each_within(Seconds, Goal, Alarm) :-
    install_alarm(Alarm, Seconds),
    call_cleanup(Goal, Last = true),
    uninstall_alarm(Alarm),
    ( Last == true -> true ; ( true ; install_alarm(Alarm, Seconds), fail ) ).
