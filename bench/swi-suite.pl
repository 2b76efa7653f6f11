% Runs each test of one plunit file alone, under a time limit, and prints a line for it. See swi-suites.
:- module(swi_suite, [suite/1]).
:- use_module(library(plunit), []).

suite(File) :-
    consult(user:File),
    forall(plunit:listed(Unit, Index, Name, _, _, _), report(Unit, Index, Name)).

report(Unit, Index, Name) :-
    Run = findall(Status-Message, plunit:ran(Unit, Index, '', '', _, Status, Message), Results),
    catch(call_with_time_limit(5, Run), Ball, Results = [failed-Ball]),
    (   member(Status-Message, Results),
        Status \== passed
    ->  format(user_output, '~nsuite: ~w ~w:~w ~w~n', [Status, Unit, Name, Message])
    ;   format(user_output, '~nsuite: passed ~w:~w~n', [Unit, Name])
    ).
