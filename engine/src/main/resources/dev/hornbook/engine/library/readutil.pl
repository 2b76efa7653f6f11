:- module(readutil, [
    read_line_to_string/2, read_line_to_codes/2, read_line_to_codes/3, read_stream_to_codes/2, read_stream_to_codes/3,
    read_file_to_string/3, read_file_to_codes/3, read_file_to_terms/3
]).

%! read_line_to_string(+Stream, -Line) is det.
read_line_to_string(Stream, Line) :- '$read_line'(Stream, Line).

%! read_line_to_codes(+Stream, -Line) is det.
read_line_to_codes(Stream, Line) :-
    '$read_line'(Stream, Text),
    ( Text == end_of_file -> Line = Text ; string_codes(Text, Codes), Line = Codes ).

%! read_line_to_codes(+Stream, -Line, ?Tail) is det.
read_line_to_codes(Stream, Line, Tail) :-
    read_string(Stream, "\n", "", End, Text),
    (   End == -1
    ->  Tail = [], string_codes(Text, Line)
    ;   format(codes(Line, Tail), '~s~n', [Text])
    ).

%! read_stream_to_codes(+Stream, -Codes) is det.
read_stream_to_codes(Stream, Codes) :- read_stream_to_codes(Stream, Codes, []).

%! read_stream_to_codes(+Stream, -Codes, ?Tail) is det.
read_stream_to_codes(Stream, Codes, Tail) :-
    read_string(Stream, _, Text),
    format(codes(Codes, Tail), '~s', [Text]).

%! read_file_to_string(+File, -String, +Options) is det.
read_file_to_string(File, String, Options) :-
    setup_call_cleanup(open_for(File, Options, Stream), read_string(Stream, _, String), close(Stream)).

%! read_file_to_codes(+File, -Codes, +Options) is det.
read_file_to_codes(File, Codes, Options) :-
    option(tail(Tail), Options, []),
    setup_call_cleanup(open_for(File, Options, Stream), read_stream_to_codes(Stream, Codes, Tail), close(Stream)).

%! read_file_to_terms(+File, -Terms, +Options) is det.
read_file_to_terms(File, Terms, Options) :-
    option(tail(Tail), Options, []),
    include(for_reader, Options, ReadOptions),
    setup_call_cleanup(open_for(File, Options, Stream), terms(Stream, ReadOptions, Terms, Tail), close(Stream)).

terms(Stream, Options, Terms, Tail) :-
    read_term(Stream, Term, Options),
    ( Term == end_of_file -> Terms = Tail ; Terms = [Term|Rest], terms(Stream, Options, Rest, Tail) ).

open_for(File, Options, Stream) :-
    absolute_file_name(File, Path, [access(read)|Options]),
    include(for_stream, Options, StreamOptions),
    open(Path, read, Stream, StreamOptions).

for_stream(Option) :- functor(Option, Name, 1), memberchk(Name, [encoding, type, bom, newline]).

for_reader(Option) :- functor(Option, Name, 1), memberchk(Name, [module, double_quotes, back_quotes, syntax_errors]).
