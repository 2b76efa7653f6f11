:- module(timeout, [time_out/3]).

:- meta_predicate time_out(0, +, -).

%! time_out(:Goal, +Milliseconds, -Result) is semidet.
time_out(Goal, Milliseconds, Result) :-
    Seconds is Milliseconds / 1000,
    catch(( call_with_time_limit(Seconds, Goal), Outcome = success ), time_limit_exceeded, Outcome = time_out),
    Result = Outcome.
