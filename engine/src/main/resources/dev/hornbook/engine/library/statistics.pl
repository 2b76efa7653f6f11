:- module(statistics, [call_time/3, statistics/1, profile/1, profile/2]).

% time/1, call_time/2 and statistics/0 are built in.

:- meta_predicate call_time(0, -, -).
:- meta_predicate profile(0).
:- meta_predicate profile(0, +).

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

%! profile(:Goal) is semidet.
profile(Goal) :- profile(Goal, []).

%! profile(:Goal, +Options) is semidet.
profile(Goal, Options) :-
    must_be(list, Options),
    call_cleanup(time(once(Goal)),
                 print_message(informational, format("That is the total; the profiler of the window has each predicate's share.", []))).
