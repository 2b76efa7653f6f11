:- module(rwlocks, [with_rwlock/3, with_rwlock/4]).

:- meta_predicate with_rwlock(+, 0, +).
:- meta_predicate with_rwlock(+, 0, +, +).

% Each call has a ticket, and the state of its claim is waiting(Priority), read or write.
:- dynamic claim/3.

%! with_rwlock(+Lock, :Goal, +Mode) is semidet.
with_rwlock(Lock, Goal, Mode) :- with_rwlock(Lock, Goal, Mode, []).

%! with_rwlock(+Lock, :Goal, +Mode, +Options) is semidet.
with_rwlock(Lock, Goal, Mode, Options) :-
    must_be(ground, Lock),
    ( nonvar(Mode), access(Mode, Access, Priority), number(Priority) -> true ; type_error(rwlock_mode, Mode) ),
    flag('$rwlock', Ticket, Ticket + 1),
    setup_call_cleanup(
        assertz(claim(Ticket, Lock, waiting(Priority))),
        (   thread_wait(granted(Ticket, Lock, Access, Priority), Options)
        ->  once(Goal)
        ;   throw(time_limit_exceeded(rwlock))
        ),
        retractall(claim(Ticket, _, _))).

access(read, read, 100).
access(write, write, 200).
access(read(Priority), read, Priority).
access(write(Priority), write, Priority).

% thread_wait/2 tries one goal at a time, so nothing is granted between the test and the change.
granted(Ticket, Lock, Access, Priority) :-
    \+ ( claim(_, Lock, State), bars(State, Access, Priority) ),
    assertz(claim(Ticket, Lock, Access)),
    retractall(claim(Ticket, _, waiting(_))).

bars(write, _, _).
bars(read, write, _).
bars(waiting(Other), _, Priority) :- Other > Priority.
