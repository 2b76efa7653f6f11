:- module(prolog_debug, [
    debug/3, debug/1, nodebug/1, debugging/1, debugging/2, list_debug_topics/0, list_debug_topics/1,
    debug_message_context/1, assertion/1
]).

:- meta_predicate assertion(0).
:- meta_predicate debug(+, +, :).
:- dynamic topic/2.
:- dynamic context/1.

% topic(Topic, Streams): the topic is on while Streams is not empty.

%! debug(+Topic, +Format, :Arguments) is det.
debug(Topic, Format, Arguments) :-
    (   topic(Topic, Streams), Streams \== []
    ->  strip_module(Arguments, Module, Plain),
        (   '$has_hook'(prolog, debug_print_hook, 3), prolog:debug_print_hook(Topic, Format, Plain)
        ->  true
        ;   forall(member(Stream, Streams), show(Stream, Format, Module, Plain))
        )
    ;   true
    ).

show(Stream, Format, Module, Arguments) :-
    format(Stream, '~N% ', []),
    forall(context(Context), show_context(Context, Stream)),
    Module:format(Stream, Format, Arguments),
    nl(Stream),
    flush_output(Stream).

show_context(thread, _).
show_context(time, Stream) :- get_time(Now), format(Stream, '[~3f] ', [Now]).

%! debug(+Topic) is det.
debug(Request) :-
    (   nonvar(Request), Request = (Topic > Target)
    ->  ( is_stream(Target) -> Stream = Target ; open(Target, append, Stream, [encoding(utf8)]) )
    ;   Topic = Request, Stream = user_error
    ),
    change(Topic, union([Stream])).

%! nodebug(+Topic) is det.
nodebug(Request) :-
    (   nonvar(Request), Request = (Topic > Target)
    ->  change(Topic, exclude(==(Target)))
    ;   change(Request, intersection([]))
    ).

change(Topic, Change) :-
    ( \+ topic(Topic, _) -> assertz(topic(Topic, [])) ; true ),
    forall(retract(topic(Topic, Old)), ( call(Change, Old, New), assertz(topic(Topic, New)) )).

%! debugging(?Topic) is nondet.
debugging(Topic) :- topic(Topic, [_|_]).

%! debugging(?Topic, ?State) is nondet.
debugging(Topic, State) :-
    topic(Topic, Streams),
    ( Streams == [] -> State = false ; State = true ).

%! list_debug_topics is det.
list_debug_topics :- list_debug_topics([]).

%! list_debug_topics(+Options) is det.
list_debug_topics(Options) :-
    findall(Topic-State, listed(Options, Topic, State), Found),
    sort(Found, Rows),
    forall(member(Topic-State, Rows), format(user_error, '% ~q~t ~32|~w~n', [Topic, State])).

listed(Options, Topic, State) :-
    topic(Topic, Streams),
    ( Streams == [] -> State = off, Active = false ; State = on, Active = true ),
    option(active(Active), Options, Active),
    ( option(output(Stream), Options) -> memberchk(Stream, Streams) ; true ),
    option(search(Part), Options, ''),
    format(atom(Text), '~w', [Topic]),
    once(sub_atom(Text, _, _, _, Part)).

%! debug_message_context(+Change) is det.
debug_message_context(Change) :-
    must_be(ground, Change),
    (   Change =.. [Sign,Context], memberchk(Sign, [+,-]), memberchk(Context, [time,thread])
    ->  retractall(context(Context)),
        ( Sign == (+) -> assertz(context(Context)) ; true )
    ;   domain_error(debug_message_context, Change)
    ).

%! assertion(:Goal) is det.
assertion(Goal) :-
    (   \+ \+ catch(Goal, Ball, violated(Ball, Goal))
    ->  true
    ;   violated(fail, Goal)
    ).

violated(Reason, Goal) :-
    (   memberchk(Reason, ['$aborted', time_limit_exceeded, unwind(_)])
    ->  throw(Reason)
    ;   '$has_hook'(prolog, assertion_failed, 2), prolog:assertion_failed(Reason, Goal)
    ->  true
    ;   throw(error(assertion_error(Reason, Goal), _))
    ).

% It is not exported, but packs that extend this library read it.
debugging(Topic, State, Streams) :- debugging(Topic, State), once(topic(Topic, Streams)).
