:- module(prolog_stream, [open_prolog_stream/4]).

%! open_prolog_stream(+Module, +Mode, -Stream, +Options) is det.
open_prolog_stream(Module, Mode, Stream, Options) :-
    must_be(atom, Module),
    must_be(oneof([read, write]), Mode),
    must_be(list, Options),
    '$callback_stream'(Module, Mode, Stream).

% The stream calls this.
handled(Event, Module, Stream) :-
    ( handle(Event, Module, Stream) -> true ; functor(Event, Action, _), throw(error(io_error(Action, Stream), _)) ).

handle(read(Request), Module, Stream) :- Module:stream_read(Stream, Text), '$stream_supply'(Request, Text).
handle(write(Text), Module, Stream) :- Module:stream_write(Stream, Text).
handle(close, Module, Stream) :- Module:stream_close(Stream).
