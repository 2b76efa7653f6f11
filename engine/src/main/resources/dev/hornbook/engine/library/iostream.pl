:- module(iostream, [open_any/5, close_any/1]).

:- multifile open_hook/6.

%! open_any(+Source, +Mode, -Stream, -Close, +Options) is det.
open_any(Source, Mode, Stream, Close, Options) :-
    must_be(nonvar, Source),
    (   open_hook(Source, Mode, Stream, Close, Options, _)
    ->  true
    ;   ( Source = stream(Stream) -> true ; is_stream(Source), Stream = Source )
    ->  (   option(encoding(Encoding), Options)
        ->  stream_property(Stream, encoding(Old)),
            set_stream(Stream, encoding(Encoding)),
            Close = set_stream(Stream, encoding(Old))
        ;   Close = true
        )
    ;   Source = string(Text)
    ->  must_be(oneof([read]), Mode), open_string(Text, Stream), Close = close(Stream)
    ;   ( Source = file(File) -> true ; atomic(Source), uri_file_name(Source, File) -> true ; File = Source ),
        ( compound(File) -> absolute_file_name(File, Path, [access(Mode)]) ; Path = File ),
        open(Path, Mode, Stream, Options),
        Close = close(Stream)
    ).

%! close_any(+Close) is det.
close_any(Close) :- call(Close).
