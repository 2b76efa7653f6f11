:- module(thread_pool, [
    thread_pool_create/3, thread_pool_destroy/1, current_thread_pool/1, thread_pool_property/2, thread_create_in_pool/4
]).

:- meta_predicate thread_create_in_pool(+, 0, -, :).

% A pool's queue holds a message for each free place.
:- dynamic pool/4.
:- dynamic running/2.
:- dynamic waiting/2.
:- multifile create_pool/1.

%! thread_pool_create(+Pool, +Size, +Options) is det.
thread_pool_create(Pool, Size, Options) :-
    must_be(ground, Pool),
    must_be(nonneg, Size),
    must_be(list, Options),
    ( pool(Pool, _, _, _) -> permission_error(create, thread_pool, Pool) ; true ),
    message_queue_create(Places),
    forall(between(1, Size, _), thread_send_message(Places, free)),
    assertz(pool(Pool, Size, Options, Places)).

%! thread_pool_destroy(+Pool) is det.
thread_pool_destroy(Pool) :-
    must_be(ground, Pool),
    ( retract(pool(Pool, _, _, Places)) -> message_queue_destroy(Places) ; existence_error(thread_pool, Pool) ).

%! current_thread_pool(?Pool) is nondet.
current_thread_pool(Pool) :- pool(Pool, _, _, _).

%! thread_pool_property(?Pool, ?Property) is nondet.
thread_pool_property(Pool, Property) :-
    pool(Pool, Size, Options, Places),
    message_queue_size(Places, Free),
    Running is Size - Free,
    findall(Id, running(Places, Id), Members),
    aggregate_all(count, waiting(Places, _), Backlog),
    All = [options(Options), free(Free), size(Size), members(Members), running(Running), backlog(Backlog)],
    ( var(Property) -> member(Property, All) ; memberchk(Property, All) ).

%! thread_create_in_pool(+Pool, :Goal, -Id, :Options) is det.
thread_create_in_pool(Pool, Goal, Id, Module:Options) :-
    must_be(ground, Pool),
    ( found(Pool, Usual, Places) -> true ; existence_error(thread_pool, Pool) ),
    merge_options(Options, Usual, All),
    ( thread_get_message(Places, free, [timeout(0)]) -> true ; queued(Pool, Places, All) ),
    select_option(at_exit(Hook), All, Others, true),
    catch(with_mutex(thread_pool, started(Places, Goal, Id, [at_exit(ended(Places, Module:Hook))|Others])), Ball,
          ( thread_send_message(Places, free), throw(Ball) )).

found(Pool, Options, Places) :- pool(Pool, _, Options, Places).
found(Pool, Options, Places) :-
    '$has_hook'(thread_pool, create_pool, 1),
    thread_pool:create_pool(Pool),
    pool(Pool, _, Options, Places).

queued(Pool, Places, Options) :-
    option(backlog(Most), Options, infinite),
    (   option(wait(true), Options, true),
        ( Most == infinite -> true ; aggregate_all(count, waiting(Places, _), Count), Count < Most )
    ->  thread_self(Self),
        setup_call_cleanup(assertz(waiting(Places, Self), Entry), thread_get_message(Places, free), erase(Entry))
    ;   resource_error(threads_in_pool(Pool))
    ).

started(Places, Goal, Id, Options) :- thread_create(Goal, Id, Options), assertz(running(Places, Id)).

ended(Places, Hook) :-
    thread_self(Self),
    with_mutex(thread_pool, retractall(running(Places, Self))),
    ( pool(_, _, _, Places) -> thread_send_message(Places, free) ; true ),
    call(Hook).
