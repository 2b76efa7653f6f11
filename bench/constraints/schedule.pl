:- use_module(library(clpfd)).

% A job shop: each job is a list of Machine-Duration, to be done in order.
jobs([[1-3, 2-2, 3-4], [2-4, 1-3, 3-2], [3-3, 2-3, 1-2], [1-2, 3-3, 2-4]]).

schedule(End, Starts) :-
    jobs(Jobs),
    End in 0..35,
    maplist(job(0, End), Jobs, Lists),
    append(Lists, Steps),
    maplist(arg(2), Steps, Starts),
    share(Steps),
    labeling([ff, min(End)], [End|Starts]).

job(Ready, End, [], []) :- Ready #=< End.
job(Ready, End, [Machine-Time|Rest], [step(Machine, Start, Time)|Steps]) :-
    Start #>= Ready,
    job(Start + Time, End, Rest, Steps).

share([]).
share([Step|Steps]) :- maplist(apart(Step), Steps), share(Steps).

apart(step(M, S, D), step(N, T, E)) :- ( M == N -> S + D #=< T #\/ T + E #=< S ; true ).

benchmark(_) :- once(schedule(_, _)).
