% Times benchmark/1. It uses only what all the systems have, apart from get_cpu_time/1, which the harness adds.

% Prints the milliseconds of each round of Count runs.
bench_rounds(0, _) :- !.
bench_rounds(Rounds, Count) :-
    get_cpu_time(Start),
    bench_times(Count),
    get_cpu_time(End),
    Time is End - Start,
    write('round '), write(Time), nl,
    Left is Rounds - 1,
    bench_rounds(Left, Count).

bench_times(0) :- !.
bench_times(Count) :- \+ \+ benchmark(false), Left is Count - 1, bench_times(Left).

% Prints how many runs fill a second.
bench_calibrate(Count) :-
    get_cpu_time(Start),
    bench_times(Count),
    get_cpu_time(End),
    Time is End - Start,
    (   Time >= 150
    ->  PerSecond is max(1, Count * 1000 // Time),
        write(PerSecond), nl
    ;   More is Count * 3,
        bench_calibrate(More)
    ).
