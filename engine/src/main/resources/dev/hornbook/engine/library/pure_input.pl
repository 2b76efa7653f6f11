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
    phrase(Grammar, Codes).

%! phrase_from_stream(:Grammar, +Stream) is nondet.
phrase_from_stream(Grammar, Stream) :-
    read_stream_to_codes(Stream, Codes),
    phrase(Grammar, Codes).

%! stream_to_lazy_list(+Stream, -Codes) is det.
stream_to_lazy_list(Stream, Codes) :- read_stream_to_codes(Stream, Codes).

%! syntax_error(+Fault)// is det.
syntax_error(Fault, Rest, _) :-
    length(Rest, Left),
    throw(error(syntax_error(Fault), end_of_file-Left)).

% The list is no stream here, so a place is given as the distance from the end.
%! lazy_list_character_count(-Count)// is det.
lazy_list_character_count(end_of_file-Left, Rest, Rest) :- length(Rest, Left).

%! lazy_list_location(-Location)// is det.
lazy_list_location(Location) --> lazy_list_character_count(Location).
