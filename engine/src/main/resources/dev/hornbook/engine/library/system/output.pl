:- module('$output', [with_output_to/2, time/1, call_time/2, statistics/0]).

:- meta_predicate with_output_to(?, 0).
:- meta_predicate time(0).
:- meta_predicate call_time(0, -).

%! with_output_to(+Output, :Goal) is semidet.
with_output_to(Output, Goal) :-
    (   atomic(Output)
    ->  current_output(Old),
        setup_call_cleanup(set_output(Output), once(Goal), set_output(Old))
    ;   '$shield'(Before),
        '$capture_begin'(Output, Capture),
        '$call_cleanup'(once(Goal), _, system:'$capture_end'(Capture), Before),
        '$capture_text'(Capture, Output)
    ).

%! time(:Goal) is nondet.
time(Goal) :-
    measured(Goal, Used, Outcome),
    report(Used),
    succeeded(Outcome).

%! call_time(:Goal, -Time) is nondet.
call_time(Goal, Time) :-
    measured(Goal, Used, Outcome),
    succeeded(Outcome),
    dict_create(Time, time, Used).

succeeded(true).
succeeded(thrown(Ball)) :- throw(Ball).

% Each answer of the goal, and then its failure or exception, with what it used since the answer before.
measured(Goal, Used, Outcome) :-
    reading(Start),
    Clock = clock(Start),
    (   catch(( call_cleanup(Goal, Last = true), Outcome = true ), Ball, ( Last = true, Outcome = thrown(Ball) )),
        used(Clock, Used),
        (   Last == true
        ->  !
        ;   (   true
            ;   reading(Again), nb_setarg(1, Clock, Again), fail
            )
        )
    ;   used(Clock, Used),
        Outcome = false
    ).

reading(reading(Inferences, Cpu, Wall)) :-
    statistics(cputime, Cpu),
    get_time(Wall),
    statistics(inferences, Inferences).

used(clock(reading(Inferences0, Cpu0, Wall0)), [cpu(Cpu), inferences(Inferences), wall(Wall)]) :-
    reading(reading(Inferences1, Cpu1, Wall1)),
    Inferences is Inferences1 - Inferences0,
    Cpu is Cpu1 - Cpu0,
    Wall is Wall1 - Wall0.

report([cpu(Cpu), inferences(Inferences), wall(Wall)]) :-
    ( Wall > 0 -> Share is min(100, round(100 * Cpu / Wall)) ; Share = 100 ),
    ( Cpu > 0 -> Lips is round(Inferences / Cpu) ; Lips = 'Infinite' ),
    flush_output(user_output),
    format(user_error, '% ~D inferences, ~3f CPU in ~3f seconds (~d% CPU, ~w Lips)~n',
           [Inferences, Cpu, Wall, Share, Lips]).

%! statistics is det.
statistics :-
    reading(reading(Inferences, Cpu, _)),
    statistics(stack, Stack),
    statistics(stack_limit, Limit),
    statistics(atoms, Atoms),
    statistics(garbage_collection, [Collections, _, Milliseconds|_]),
    format(user_error, '% ~3f seconds of CPU time for ~D inferences~n', [Cpu, Inferences]),
    format(user_error, '% ~D of ~D bytes of stack in use, ~D atoms~n', [Stack, Limit, Atoms]),
    format(user_error, '% ~D garbage collections in ~3d seconds~n', [Collections, Milliseconds]).
