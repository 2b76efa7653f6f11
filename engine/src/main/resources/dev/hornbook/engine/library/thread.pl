:- module(thread, [
    concurrent/3, concurrent_maplist/2, concurrent_maplist/3, concurrent_maplist/4, concurrent_forall/2,
    concurrent_forall/3, concurrent_and/2, concurrent_and/3, first_solution/3, call_in_thread/2
]).

:- meta_predicate concurrent(+, :, +).
:- meta_predicate concurrent_maplist(1, ?).
:- meta_predicate concurrent_maplist(2, ?, ?).
:- meta_predicate concurrent_maplist(3, ?, ?, ?).
:- meta_predicate concurrent_forall(0, 0).
:- meta_predicate concurrent_forall(0, 0, +).
:- meta_predicate concurrent_and(0, 0).
:- meta_predicate concurrent_and(0, 0, +).
:- meta_predicate first_solution(-, :, +).
:- meta_predicate call_in_thread(+, 0).

%! concurrent(+Workers, :Goals, +Options) is semidet.
concurrent(Workers, Module:Goals, Options) :-
    must_be(positive_integer, Workers),
    must_be(list(callable), Goals),
    maplist(term_variables, Goals, Variables),
    Slots =.. [slots|Variables],
    length(Goals, Count),
    Size is min(Workers, Count),
    with_queue([], Results,
               with_queue([], Jobs,
                          ( foldl(post_job(Jobs, Module), Goals, Variables, 1, _),
                            crew(Size, work(Jobs, Results), Options, gather(Count, Results, Slots)) ))).

post_job(Jobs, Module, Goal, Variables, Number, Next) :-
    thread_send_message(Jobs, job(Module:Goal, Number-Variables)),
    Next is Number + 1.

work(Jobs, Results) :-
    repeat,
    thread_get_message(Jobs, job(Goal, Template)),
    outcome(Goal, Template, Outcome),
    thread_send_message(Results, Outcome),
    fail.

outcome(Goal, Template, Outcome) :-
    (   catch(Goal, Ball, true)
    ->  ( var(Ball) -> Outcome = true(Template) ; Outcome = exception(Ball) )
    ;   Outcome = false
    ).

adopt(true(Template), Template).
adopt(exception(Ball), _) :- throw(Ball).

gather(Count, Results, Slots) :-
    (   Count =:= 0
    ->  true
    ;   thread_get_message(Results, Outcome),
        adopt(Outcome, Number-Variables),
        arg(Number, Slots, Variables),
        Left is Count - 1,
        gather(Left, Results, Slots)
    ).

with_queue(Options, Queue, Goal) :-
    setup_call_cleanup(message_queue_create(Queue, Options), Goal, message_queue_destroy(Queue)).

% Runs Goal beside Size threads, which end when it does.
crew(Size, Work, Options, Goal) :-
    length(Works, Size),
    maplist(=(Work), Works),
    beside(Works, Options, Goal).

beside(Works, Options, Goal) :- setup_call_cleanup(maplist(hire(Options), Works, Threads), Goal, dismiss(Threads)).

hire(Options, Work, Thread) :- thread_create(Work, Thread, Options).

dismiss(Threads) :-
    forall(member(Thread, Threads), catch(thread_signal(Thread, abort), error(existence_error(_, _), _), true)),
    forall(member(Thread, Threads), thread_join(Thread, _)).

%! concurrent_maplist(:Goal, ?List) is semidet.
concurrent_maplist(Goal, List) :- maplist(job(Goal), List, Jobs), share(Jobs).

%! concurrent_maplist(:Goal, ?List1, ?List2) is semidet.
concurrent_maplist(Goal, List1, List2) :- maplist(job(Goal), List1, List2, Jobs), share(Jobs).

%! concurrent_maplist(:Goal, ?List1, ?List2, ?List3) is semidet.
concurrent_maplist(Goal, List1, List2, List3) :- maplist(job(Goal), List1, List2, List3, Jobs), share(Jobs).

job(Goal, A, once(call(Goal, A))).
job(Goal, A, B, once(call(Goal, A, B))).
job(Goal, A, B, C, once(call(Goal, A, B, C))).

% Each thread gets a stretch of the jobs, which spares a message for each.
share(Jobs) :-
    current_prolog_flag(cpu_count, Workers),
    length(Jobs, Count),
    (   min(Workers, Count) < 2
    ->  maplist(call, Jobs)
    ;   Size is ceiling(Count / Workers),
        stretches(Jobs, Size, Goals),
        concurrent(Workers, Goals, [])
    ).

stretches(Jobs, Size, [maplist(call, Stretch)|Goals]) :-
    (   length(Stretch, Size),
        append(Stretch, Rest, Jobs),
        Rest \== []
    ->  stretches(Rest, Size, Goals)
    ;   Stretch = Jobs,
        Goals = []
    ).

%! concurrent_forall(:Generator, :Action) is semidet.
concurrent_forall(Generator, Action) :- concurrent_forall(Generator, Action, []).

%! concurrent_forall(:Generator, :Action, +Options) is semidet.
concurrent_forall(Generator, Action, Options) :- \+ concurrent_and(Generator, \+ Action, Options).

%! concurrent_and(:Generator, :Test) is nondet.
concurrent_and(Generator, Test) :- concurrent_and(Generator, Test, []).

%! concurrent_and(:Generator, :Test, +Options) is nondet.
concurrent_and(Generator, Test, Options) :-
    current_prolog_flag(cpu_count, Processors),
    option(threads(Workers), Options, Processors),
    must_be(positive_integer, Workers),
    term_variables(Generator-Test, Variables),
    Room is 64 * Workers,
    with_queue([max_size(Room)], Results,
               with_queue([max_size(Room)], Jobs,
                          crew(Workers, reporting(Results, test_each(Jobs, Test, Variables, Results)), [],
                               results(Generator, Variables, Workers, Jobs, Results)))).

% The caller runs the generator, since its thread may have clauses and global variables of its own. It does so on a
% copy, which leaves the variables free for the results.
results(Generator, Variables, Workers, Jobs, Results) :-
    copy_term(Variables-Generator, Values-Copy),
    Busy = busy(Workers),
    (   ( call(Copy), Job = job(Values) ; between(1, Workers, _), Job = last ),
        ( repeat_until(thread_send_message(Jobs, Job, [timeout(0.002)])) ; true ),
        repeat_until(\+ thread_peek_message(Results, _))
    ;   repeat_until(arg(1, Busy, 0))
    ),
    thread_get_message(Results, Outcome),
    (   Outcome == false
    ->  arg(1, Busy, Before),
        Left is Before - 1,
        nb_setarg(1, Busy, Left),
        fail
    ;   adopt(Outcome, Variables)
    ).

repeat_until(Goal) :- repeat, ( call(Goal) -> !, fail ; true ).

reporting(Results, Goal) :- outcome(Goal, _, Outcome), thread_send_message(Results, Outcome).

test_each(Jobs, Test, Variables, Results) :-
    repeat,
    thread_get_message(Jobs, Job),
    (   Job = job(Variables)
    ->  call(Test),
        thread_send_message(Results, true(Variables))
    ;   !
    ),
    fail.

%! first_solution(-Template, :Goals, +Options) is semidet.
first_solution(Template, Module:Goals, Options) :-
    must_be(list(callable), Goals),
    option(on_fail(OnFail), Options, stop),
    option(on_error(OnError), Options, stop),
    with_queue([], Results,
               ( maplist(contender(Module, Template, Results), Goals, Works),
                 beside(Works, [], winner(Goals, Results, OnFail, OnError, Template)) )).

contender(Module, Template, Results, Goal, ( outcome(Module:Goal, Template, Outcome), thread_send_message(Results, Outcome) )).

winner([_|Others], Results, OnFail, OnError, Template) :-
    thread_get_message(Results, Outcome),
    (   ( Outcome == false, OnFail == continue ; Outcome = exception(_), OnError == continue, Others \== [] )
    ->  winner(Others, Results, OnFail, OnError, Template)
    ;   adopt(Outcome, Template)
    ).

%! call_in_thread(+Thread, :Goal) is semidet.
call_in_thread(Thread, Goal) :-
    (   thread_self(Thread)
    ->  once(Goal)
    ;   term_variables(Goal, Variables),
        with_queue([], Results,
                   ( thread_signal(Thread, ( outcome(Goal, Variables, Made), thread_send_message(Results, Made) )),
                     thread_get_message(Results, Outcome) )),
        adopt(Outcome, Variables)
    ).
