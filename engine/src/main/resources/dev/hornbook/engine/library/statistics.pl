:- module(statistics, [call_time/3, statistics/1]).

% time/1, call_time/2 and statistics/0 are built in.

:- meta_predicate call_time(0, -, -).

%! call_time(:Goal, -Time, -Outcome) is nondet.
call_time(Goal, Time, Outcome) :-
    call_time(catch(( Goal *-> Result = true ; Result = false ), Ball, Result = throw(Ball)), Time),
    Outcome = Result.

%! statistics(-Statistics) is det.
statistics(core{engine: engine{threads: Count}, stacks: Stacks, time: Time}) :-
    thread_self(Self),
    once(thread_statistics(Self, Own)),
    get_dict(stacks, Own, Stacks),
    get_dict(time, Own, Time),
    aggregate_all(count, thread_property(_, status(running)), Count).
