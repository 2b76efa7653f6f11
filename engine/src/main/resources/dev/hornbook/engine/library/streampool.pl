:- module(streampool, [
    add_stream_to_pool/2, delete_stream_from_pool/1, close_stream_pool/0, dispatch_stream_pool/1, stream_pool_main_loop/0
]).

:- meta_predicate add_stream_to_pool(+, 0).

:- thread_local pooled/2.

%! add_stream_to_pool(+Stream, :Goal) is det.
add_stream_to_pool(Stream, Goal) :- must_be(stream, Stream), assertz(pooled(Stream, Goal)).

%! delete_stream_from_pool(+Stream) is det.
delete_stream_from_pool(Stream) :- retractall(pooled(Stream, _)).

%! close_stream_pool is det.
close_stream_pool :- forall(retract(pooled(Stream, _)), close(Stream, [force(true)])).

%! dispatch_stream_pool(+Seconds) is det.
dispatch_stream_pool(Seconds) :-
    findall(Stream, pooled(Stream, _), Streams),
    ( Seconds == 0 -> Limit = infinite ; Limit = Seconds ),
    ( Streams == [] -> Ready = [] ; wait_for_input(Streams, Ready, Limit) ),
    forall(( member(Stream, Ready), pooled(Stream, Goal) ), ignore(Goal)).

%! stream_pool_main_loop is det.
stream_pool_main_loop :- ( pooled(_, _) -> dispatch_stream_pool(0), stream_pool_main_loop ; true ).
