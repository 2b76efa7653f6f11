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
    setup_call_cleanup(open(File, read, Stream, Options), parse(Grammar, Stream, file(File)), close(Stream)).

%! phrase_from_stream(:Grammar, +Stream) is nondet.
phrase_from_stream(Grammar, Stream) :- parse(Grammar, Stream, stream(Stream)).

% A place in a file is found by reading it again, so the text that has been parsed need not be kept.
parse(Grammar, Stream, Origin) :-
    (   stream_property(Stream, reposition(true))
    ->  stream_property(Stream, position(Start)),
        stream_to_lazy_list(Stream, Codes),
        b_setval('$pure_input', text(Origin, from(Stream, Start)))
    ;   stream_to_lazy_list(Stream, Codes),
        b_setval('$pure_input', text(Origin, Codes))
    ),
    phrase(Grammar, Codes).

% A plain list is faster, so a file comes in large blocks. A stream that may have to wait comes line by line.
%! stream_to_lazy_list(+Stream, -Codes) is det.
stream_to_lazy_list(Stream, Codes) :-
    (   stream_property(Stream, reposition(true))
    ->  block(Stream, Codes)
    ;   lazy_list(read_line_to_codes(Stream), Codes)
    ).

block(Stream, Codes) :-
    character_count(Stream, Before),
    '$read_codes'(Stream, 131072, Codes, Tail),
    character_count(Stream, After),
    ( After - Before < 131072 -> Tail = [] ; put_attr(Tail, pure_input, unread(Stream, After, _)) ).

% The block is kept on backtracking, since the stream has gone on.
attr_unify_hook(Unread, Value) :-
    Unread = unread(Stream, _, Known),
    ( var(Known) -> block(Stream, Codes), nb_setarg(3, Unread, Codes) ; true ),
    arg(3, Unread, Value).

attribute_goals(_) --> [].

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
        place(Codes, Rest, Place)
    ->  Origin =.. [Kind, Source],
        Location =.. [Kind, Source|Place]
    ;   lazy_list_length(Rest, Left),
        Location = end_of_file-Left
    ).

place(Text, Rest, Place) :-
    (   nonvar(Text),
        Text = from(Stream, Start)
    ->  '$skip_list'(Left, Rest, Tail),
        ( get_attr(Tail, pure_input, unread(_, End, _)) -> true ; Tail == [], character_count(Stream, End) ),
        stream_position_data(char_count, Start, First),
        Count is End - Left - First,
        Count >= 0,
        stream_property(Stream, position(Present)),
        set_stream_position(Stream, Start),
        forall(between(1, Count, _), get_code(Stream, _)),
        line_count(Stream, Line),
        line_position(Stream, Column),
        set_stream_position(Stream, Present),
        Place = [Line, Column, Count]
    ;   place(Text, Rest, 1, 0, 0, Place)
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
