:- module(streams, [with_output_to/3]).

:- meta_predicate with_output_to(?, 0, +).

%! with_output_to(+Sink, :Goal, +Options) is semidet.
with_output_to(Sink, Goal, Options) :-
    option(capture(Aliases), Options, []),
    must_be(list(oneof([user_output, user_error])), Aliases),
    findall(Alias-Stream, ( member(Alias, Aliases), stream_property(Stream, alias(Alias)) ), Before),
    with_output_to(Sink, setup_call_cleanup(
        ( current_output(Out), forall(member(Alias, Aliases), set_stream(Out, alias(Alias))) ),
        once(Goal),
        forall(member(Alias-Stream, Before), set_stream(Stream, alias(Alias))))).
