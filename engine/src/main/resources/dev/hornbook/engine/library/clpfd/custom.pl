% Propagators that a program defines, as clauses of clpfd:run_propagator/2. The solver cannot call Prolog, so it binds
% a variable on which the propagator waits. That happens once, and the propagator sets a new one each time it runs.

:- use_module(library(chr/waiting)).

:- multifile run_propagator/2.

make_propagator(Constraint, propagator(Constraint, state(_, [], []))).

init_propagator(Variable, Propagator) :-
    Propagator = propagator(_, State),
    arg(2, State, Watched),
    setarg(2, State, [Variable|Watched]),
    armed(Propagator).

trigger_once(Propagator) :-
    Propagator = propagator(Constraint, State),
    ( arg(1, State, Dead), Dead == dead -> true ; armed(Propagator),  clpfd:run_propagator(Constraint, State) ).

kill(State) :- arg(1, State, dead), disarmed(State).

armed(Propagator) :-
    Propagator = propagator(Constraint, State),
    disarmed(State),
    arg(2, State, Watched),
    setarg(3, State, signal(Signal)),
    '$when_bound'(Signal, 'library(clpfd)':trigger_once(Propagator)),
    '$fd_post'(signal, Signal, Constraint, Watched, 0).

disarmed(State) :- ( arg(3, State, signal(Signal)), var(Signal) -> del_attrs(Signal), Signal = true ; true ).

% It is not exported, but the pack julian calls it. A bound that fails when it is tried is taken from the domain.
contracting(Variables) :-
    must_be(list, Variables),
    (   member(Variable, Variables),
        ( fd_inf(Variable, Bound) ; fd_sup(Variable, Bound) ),
        integer(Bound),
        \+ Variable = Bound
    ->  Variable #\= Bound,
        contracting(Variables)
    ;   true
    ).
