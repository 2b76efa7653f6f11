:- module('$threads', [
    thread_create/2, thread_create/3, thread_join/1, thread_join/2, thread_signal/2, thread_at_exit/1,
    thread_initialization/1, thread_property/2, thread_statistics/3, thread_send_message/2, thread_send_message/3,
    thread_get_message/1, thread_get_message/2, thread_get_message/3, thread_peek_message/1, message_queue_create/1,
    message_queue_create/2, message_queue_property/2, message_queue_set/2, message_queue_size/2, is_message_queue/1,
    mutex_create/1, mutex_create/2, mutex_lock/1, mutex_property/2, with_mutex/2, thread_wait/2, thread_update/2,
    thread_idle/2, thread_statistics/2, thread_setconcurrency/2, threads/0, join_threads/0, mutex_statistics/0,
    sig_pending/1, sig_remove/2, '$thread_events'/0, '$thread_run'/2, '$thread_ended'/1
]).

:- meta_predicate thread_create(0, ?).
:- meta_predicate thread_create(0, ?, :).
:- meta_predicate thread_signal(+, 0).
:- meta_predicate thread_at_exit(0).
:- meta_predicate thread_initialization(0).
:- meta_predicate with_mutex(+, 0).
:- meta_predicate thread_wait(0, +).
:- meta_predicate thread_update(0, +).
:- meta_predicate thread_idle(0, +).
:- meta_predicate sig_remove(:, -).

:- thread_local exit_hook/1.
:- dynamic start_hook/1.
:- dynamic announced/0.

%! thread_create(:Goal, -Id) is det.
thread_create(Goal, Id) :- thread_create(Goal, Id, []).

%! thread_create(:Goal, -Id, :Options) is det.
thread_create(Module:Goal, Id, Context:Options) :-
    must_be(callable, Goal),
    must_be(list, Options),
    option(alias(Alias), Options, none(_)),
    ( var(Id) -> true ; Id == Alias -> true ; throw(error(uninstantiation_error(Id), _)) ),
    option(detached(Detached), Options, false),
    must_be(boolean, Detached),
    option(queue_max_size(Size), Options, 0),
    ( option(at_exit(Hook), Options) -> Hooks = [Context:Hook] ; Hooks = [] ),
    '$thread_start'(Module:Goal, Hooks, Alias, Detached, Size, Id).

'$thread_run'(Goal, Hooks) :-
    forall(member(Hook, Hooks), thread_at_exit(Hook)),
    forall(start_hook(Hook), ignore(Hook)),
    announce(thread_start),
    call(Goal),
    !.

'$thread_ended'(Status) :-
    thread_self(Self),
    (   Status == false,
        thread_property(Self, detached(true))
    ->  print_message(warning, format("the goal of the detached thread ~p failed", [Self]))
    ;   true
    ),
    forall(retract(exit_hook(Hook)), ignore(catch(Hook, Ball, print_message(warning, Ball)))),
    ( announced -> '$announce'(thread_exit(Self), []) ; true ),
    announce(thread_exit).

'$thread_events' :- ( announced -> true ; assertz(announced) ).

announce(Event) :- ( announced -> thread_self(Self), '$announce'(Event, [Self]) ; true ).

%! thread_at_exit(:Goal) is det.
thread_at_exit(Goal) :- ( thread_self(main) -> at_halt(Goal) ; assertz(exit_hook(Goal)) ).

%! thread_initialization(:Goal) is det.
thread_initialization(Goal) :-
    ( start_hook(Known), Known =@= Goal -> true ; assertz(start_hook(Goal)) ),
    once(Goal).

%! thread_join(+Id) is det.
thread_join(Id) :-
    thread_join(Id, Status),
    ( Status == true -> true ; throw(error(thread_error(Id, Status), _)) ).

%! thread_join(+Id, -Status) is det.
thread_join(Id, Status) :- ( '$thread_join'(Id, Outcome) -> Status = Outcome ; thread_join(Id, Status) ).

%! thread_signal(+Id, :Goal) is det.
thread_signal(Id, Module:Goal) :- must_be(callable, Goal), '$thread_signal'(Id, ignore(Module:Goal)).

%! thread_property(?Id, ?Property) is nondet.
thread_property(Id, Property) :- '$thread_properties'(Id, Properties), property(Property, Properties).

property(Property, Properties) :- ( var(Property) -> member(Property, Properties) ; memberchk(Property, Properties) ).

%! thread_statistics(+Id, +Key, -Value) is det.
thread_statistics(Id, Key, Value) :-
    '$thread_usage'(Id, Seconds, Inferences, Bytes),
    (   \+ thread_self(Id),
        memberchk(Key-Known, [cputime-Seconds, inferences-Inferences, stack-Bytes])
    ->  Value = Known
    ;   statistics(Key, Value)
    ).

%! thread_send_message(+Queue, +Message) is det.
thread_send_message(Queue, Message) :- send(Queue, Message, none).

%! thread_send_message(+Queue, +Message, +Options) is semidet.
thread_send_message(Queue, Message, Options) :- deadline(Options, Deadline), send(Queue, Message, Deadline).

send(Queue, Message, Deadline) :-
    '$queue_put'(Queue, Message, Deadline, Outcome),
    ( Outcome == again -> send(Queue, Message, Deadline) ; Outcome == done ).

%! thread_get_message(?Message) is det.
thread_get_message(Message) :- thread_self(Queue), receive(Queue, Message, none).

%! thread_get_message(+Queue, ?Message) is det.
thread_get_message(Queue, Message) :- receive(Queue, Message, none).

%! thread_get_message(+Queue, ?Message, +Options) is semidet.
thread_get_message(Queue, Message, Options) :- deadline(Options, Deadline), receive(Queue, Message, Deadline).

receive(Queue, Message, Deadline) :-
    '$queue_take'(Queue, Message, Deadline, Outcome),
    ( Outcome == again -> receive(Queue, Message, Deadline) ; Outcome == done ).

deadline(Options, Deadline) :-
    must_be(list, Options),
    findall(Time, ( member(Option, Options), time_of(Option, Time) ), Times),
    ( min_list(Times, Earliest) -> Deadline = Earliest ; Deadline = none ).

time_of(timeout(Seconds), Time) :- get_time(Now), Time is Now + Seconds.
time_of(deadline(Stamp), Time) :- Time is float(Stamp).

%! thread_peek_message(?Message) is semidet.
thread_peek_message(Message) :- thread_self(Queue), thread_peek_message(Queue, Message).

%! message_queue_create(?Queue) is det.
message_queue_create(Queue) :- ( var(Queue) -> Alias = none(_) ; Alias = Queue ), '$queue_create'(Alias, 0, Queue).

%! message_queue_create(-Queue, +Options) is det.
message_queue_create(Queue, Options) :-
    must_be(var, Queue),
    option(alias(Alias), Options, none(_)),
    option(max_size(Size), Options, 0),
    '$queue_create'(Alias, Size, Queue).

%! message_queue_property(?Queue, ?Property) is nondet.
message_queue_property(Queue, Property) :- '$queue_properties'(Queue, Properties), property(Property, Properties).

%! is_message_queue(@Term) is semidet.
is_message_queue(Term) :-
    ground(Term),
    \+ is_thread(Term),
    catch(message_queue_size(Term, _), error(_, _), fail).

%! message_queue_size(+Queue, -Size) is det.
message_queue_size(Queue, Size) :- must_be(nonvar, Queue), message_queue_property(Queue, size(Size)).

%! message_queue_set(+Queue, +Property) is det.
message_queue_set(Queue, Property) :-
    ( Property = max_size(Size) -> '$queue_limit'(Queue, Size) ; domain_error(message_queue_property, Property) ).

%! mutex_create(?Mutex) is det.
mutex_create(Mutex) :- ( var(Mutex) -> Alias = none(_) ; Alias = Mutex ), '$mutex_create'(Alias, Mutex).

%! mutex_create(-Mutex, +Options) is det.
mutex_create(Mutex, Options) :- must_be(var, Mutex), option(alias(Alias), Options, none(_)), '$mutex_create'(Alias, Mutex).

%! mutex_lock(+Mutex) is det.
mutex_lock(Mutex) :- lock(Mutex, false).

lock(Mutex, Again) :- ( mutex_trylock(Mutex) -> true ; '$mutex_wait'(Mutex, Again), lock(Mutex, true) ).

%! mutex_property(?Mutex, ?Property) is nondet.
mutex_property(Mutex, Property) :- '$mutex_properties'(Mutex, Properties), property(Property, Properties).

%! with_mutex(+Mutex, :Goal) is semidet.
with_mutex(Mutex, Goal) :-
    (   compound(Mutex)
    ->  term_to_atom(Mutex, Name),
        locked(Name, Goal, false)
    ;   number(Mutex)
    ->  atom_number(Name, Mutex),
        locked(Name, Goal, false)
    ;   locked(Mutex, Goal, false)
    ).

% The mutex is held for as long as the choice point lasts, so it is unlocked however the goal ends.
locked(Mutex, Goal, Again) :-
    '$hold_mutex'(Mutex, Held),
    (   Held == true
    ->  once(Goal),
        !
    ;   '$mutex_wait'(Mutex, Again),
        locked(Mutex, Goal, true)
    ).

%! thread_wait(:Goal, +Options) is semidet.
thread_wait(Goal, Options) :- deadline(Options, Deadline), await(Goal, Deadline).

await(Goal, Deadline) :-
    (   with_mutex('$thread_wait', Goal)
    ->  true
    ;   ( Deadline == none -> true ; get_time(Now), Now < Deadline ),
        '$nap'(0.002),
        await(Goal, Deadline)
    ).

%! thread_update(:Goal, +Options) is semidet.
thread_update(Goal, Options) :- must_be(list, Options), with_mutex('$thread_wait', Goal).

%! thread_idle(:Goal, +Duration) is semidet.
thread_idle(Goal, Duration) :- must_be(oneof([short, long]), Duration), once(Goal).

%! thread_statistics(?Id, -Statistics) is nondet.
thread_statistics(Id, thread{id: Id, status: Status, time: Time, stacks: stacks{total: stack{usage: Bytes}}}) :-
    Time = time{cpu: Seconds, inferences: Inferences},
    thread_property(Id, status(Status)),
    '$thread_usage'(Id, Seconds, Inferences, Bytes).

%! thread_setconcurrency(-Old, +New) is det.
thread_setconcurrency(Old, New) :- must_be(nonneg, New), Old = 1.

%! threads is det.
threads :-
    forall(thread_property(Id, status(Status)),
           ( thread_statistics(Id, cputime, Seconds), format("% ~w~t~24|~q~t~48|~3f s~n", [Id, Status, Seconds]) )).

%! join_threads is det.
join_threads :-
    forall(( thread_property(Id, status(Status)), Status \== running, thread_property(Id, detached(false)) ),
           thread_join(Id, _)).

%! mutex_statistics is det.
mutex_statistics :- forall(mutex_property(Mutex, status(Status)), format("% ~w~t~24|~q~n", [Mutex, Status])).

%! sig_pending(-Signals) is det.
sig_pending(Signals) :-
    '$pending_signals'(Goals),
    thread_self(Self),
    findall(signal(unblocked, 0.0, Self, Goal), member(ignore(Goal), Goals), Signals).

%! sig_remove(:Pattern, -Signals) is det.
sig_remove(Pattern, Removed) :-
    sig_atomic(( sig_pending(Signals),
                 partition(is_for(Pattern), Signals, Found, Kept),
                 '$drop_signals',
                 thread_self(Self),
                 forall(member(signal(_, _, _, Goal), Kept), thread_signal(Self, Goal)) )),
    Removed = Found.

is_for(Pattern, signal(_, _, _, Goal)) :- \+ Pattern \= Goal.
