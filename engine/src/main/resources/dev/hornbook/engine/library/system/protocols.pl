:- module('$protocols', [protocol/1, protocola/1, noprotocol/0, protocolling/1]).

:- dynamic copying/2.

%! protocol(+File) is det.
protocol(File) :- start(File, write).

%! protocola(+File) is det.
protocola(File) :- start(File, append).

start(File, Mode) :-
    noprotocol,
    open(File, Mode, Stream, [buffer(line)]),
    assertz(copying(File, Stream)),
    '$protocol'(Stream).

%! noprotocol is det.
noprotocol :- '$protocol'([]), forall(( retract(copying(_, Stream)), is_stream(Stream) ), close(Stream)).

%! protocolling(-File) is semidet.
protocolling(File) :- copying(File, Stream), is_stream(Stream).
