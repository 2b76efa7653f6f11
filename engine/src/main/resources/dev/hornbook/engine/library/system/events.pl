:- module('$events', [prolog_listen/2, prolog_listen/3, prolog_unlisten/2, '$announce'/2]).

:- meta_predicate prolog_listen(:, :).
:- meta_predicate prolog_listen(:, :, +).
:- meta_predicate prolog_unlisten(:, :).

:- dynamic listener/3.

%! prolog_listen(:Channel, :Closure) is det.
prolog_listen(Channel, Closure) :- prolog_listen(Channel, Closure, []).

%! prolog_listen(:Channel, :Closure, +Options) is det.
prolog_listen(Module:Channel, Closure, Options) :-
    (   Channel == this_thread_exit
    ->  thread_at_exit(Closure)
    ;   channel(Module:Channel, Key),
        ( option(name(Name), Options) -> retractall(listener(Key, Name, _)) ; Name = [] ),
        ( option(as(last), Options) -> assertz(listener(Key, Name, Closure)) ; asserta(listener(Key, Name, Closure)) )
    ).

%! prolog_unlisten(:Channel, :Closure) is det.
prolog_unlisten(Channel, Closure) :- channel(Channel, Key), retractall(listener(Key, _, Closure)).

channel(Module:Channel, Key) :-
    must_be(nonvar, Channel),
    (   memberchk(Channel, [thread_start, thread_exit])
    ->  Key = Channel,
        '$thread_events'
    ;   memberchk(Channel, [abort, erase])
    ->  Key = Channel,
        '$listen_for'(Channel)
    ;   Channel = thread_exit(Thread)
    ->  must_be(nonvar, Thread),
        ( thread_property(Thread, alias(Alias)) -> Key = thread_exit(Alias) ; Key = Channel ),
        '$thread_events'
    ;   ( Channel = _/_ ; Channel = _//_ )
    ->  pi_head(Channel, Head),
        '$listen_to'(Module:Head),
        ( predicate_property(Module:Head, implementation_module(Home)) -> true ; Home = Module ),
        functor(Head, Name, Arity),
        Key = Home:Name/Arity
    ;   domain_error(event, Channel)
    ).

'$announce'(Key, Arguments) :- forall(listener(Key, _, Closure), ignore(apply(Closure, Arguments))).
