:- module(hash_stream, [open_hash_stream/3, stream_hash/2]).

% A stream of library(prolog_stream) that passes bytes on, and digests them.

:- dynamic filter/3.
:- dynamic digested/3.

%! open_hash_stream(+Parent, -Stream, +Options) is det.
open_hash_stream(Parent, Stream, Options) :-
    option(algorithm(Algorithm), Options, sha1),
    option(close_parent(Closes), Options, true),
    sha_new_ctx(Empty, [algorithm(Algorithm), encoding(octet)]),
    sha_hash_ctx(Empty, "", Context, Hash),
    ( stream_property(Parent, input) -> Mode = read ; Mode = write ),
    open_prolog_stream('library(hash_stream)', Mode, Stream, []),
    ( stream_property(Parent, type(binary)) -> set_stream(Stream, type(binary)) ; true ),
    assertz(filter(Stream, Parent, Closes)),
    assertz(digested(Stream, Context, Hash)).

%! stream_hash(+Stream, -Hex) is det.
stream_hash(Stream, Hex) :-
    ( stream_property(Stream, output) -> flush_output(Stream) ; true ),
    ( digested(Stream, _, Hash) -> hash_atom(Hash, Hex) ; domain_error(hash_stream, Stream) ).

stream_read(Stream, Text) :- filter(Stream, Parent, _), read_string(Parent, 4096, Text), noted(Stream, Parent, Text).

stream_write(Stream, Text) :- filter(Stream, Parent, _), write(Parent, Text), noted(Stream, Parent, Text).

stream_close(Stream) :-
    retractall(digested(Stream, _, _)),
    ( retract(filter(Stream, Parent, true)) -> close(Parent) ; retractall(filter(Stream, _, _)) ).

noted(Stream, Parent, Text) :-
    stream_property(Parent, encoding(Encoding)),
    ( Encoding == octet -> string_codes(Text, Bytes) ; string_bytes(Text, Bytes, Encoding) ),
    retract(digested(Stream, Before, _)),
    sha_hash_ctx(Before, Bytes, Context, Hash),
    assertz(digested(Stream, Context, Hash)).
