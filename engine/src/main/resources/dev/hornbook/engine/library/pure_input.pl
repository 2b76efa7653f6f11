:- module(pure_input, [
    phrase_from_file/2, phrase_from_file/3, phrase_from_stream/2, stream_to_lazy_list/2, syntax_error//1,
    lazy_list_character_count//1, lazy_list_location//1
]).

:- meta_predicate phrase_from_file(//, +).
:- meta_predicate phrase_from_file(//, +, +).
:- meta_predicate phrase_from_stream(//, +).

%! phrase_from_file(:Grammar, +File) is nondet.
phrase_from_file(Grammar, File) :- phrase_from_file(Grammar, File, []).

%! phrase_from_file(:Grammar, +File, +Options) is nondet.
phrase_from_file(Grammar, File, Options) :-
    setup_call_cleanup(open(File, read, Stream, Options), read_stream_to_codes(Stream, Codes), close(Stream)),
    parse(Grammar, Codes, file(File)).

%! phrase_from_stream(:Grammar, +Stream) is nondet.
phrase_from_stream(Grammar, Stream) :-
    stream_to_lazy_list(Stream, Codes),
    parse(Grammar, Codes, stream(Stream)).

parse(Grammar, Codes, Origin) :-
    b_setval('$pure_input', text(Origin, Codes)),
    phrase(Grammar, Codes).

% A plain list is faster, so only a stream that may have to wait for its text is read line by line.
%! stream_to_lazy_list(+Stream, -Codes) is det.
stream_to_lazy_list(Stream, Codes) :-
    (   stream_property(Stream, reposition(true))
    ->  read_stream_to_codes(Stream, Codes)
    ;   lazy_list(read_line_to_codes(Stream), Codes)
    ).

%! syntax_error(+Fault)// is det.
syntax_error(Fault) --> lazy_list_location(Location), { throw(error(syntax_error(Fault), Location)) }.

%! lazy_list_character_count(-Count)// is det.
lazy_list_character_count(Count) -->
    lazy_list_location(Location),
    { Location = _-_ -> Count = Location ; arg(4, Location, Count) }.

%! lazy_list_location(-Location)// is det.
lazy_list_location(Location, Rest, Rest) :-
    (   Rest \== [],
        nb_current('$pure_input', text(Origin, Codes)),
        place(Codes, Rest, 1, 0, 0, Place)
    ->  Origin =.. [Kind, Source],
        Location =.. [Kind, Source|Place]
    ;   lazy_list_length(Rest, Left),
        Location = end_of_file-Left
    ).

place(Codes, Rest, Line, Column, Count, Place) :-
    (   same_term(Codes, Rest)
    ->  Place = [Line, Column, Count]
    ;   nonvar(Codes),
        Codes = [Code|More],
        ( Code =:= 0'\n -> NextLine is Line + 1, NextColumn = 0 ; NextLine = Line, NextColumn is Column + 1 ),
        Next is Count + 1,
        place(More, Rest, NextLine, NextColumn, Next, Place)
    ).
