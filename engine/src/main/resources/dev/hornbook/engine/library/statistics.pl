:- module(statistics, [call_time/3]).

% time/1, call_time/2 and statistics/0 are built in.

:- meta_predicate call_time(0, -, -).

%! call_time(:Goal, -Time, -Outcome) is nondet.
call_time(Goal, Time, Outcome) :-
    call_time(catch(( Goal *-> Result = true ; Result = false ), Ball, Result = throw(Ball)), Time),
    Outcome = Result.
