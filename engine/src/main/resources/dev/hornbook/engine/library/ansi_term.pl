:- module(ansi_term, [ansi_format/3, ansi_hyperlink/2, ansi_hyperlink/3]).

%! ansi_format(+Attributes, +Template, +Arguments) is det.
ansi_format(Attributes, Template, Arguments) :-
    (   current_prolog_flag(color_term, true),
        current_output(Stream),
        ( stream_property(Stream, tty(true)) -> true ; stream_property(Stream, alias(user_output)) )
    ->  ( is_list(Attributes) -> List = Attributes ; List = [Attributes] ),
        convlist(code, List, Codes),
        atomic_list_concat(Codes, ;, Style),
        setup_call_cleanup(escape(Stream, Style), format(Template, Arguments), escape(Stream, 0))
    ;   format(Template, Arguments)
    ).

% An escape sequence takes no room on the line.
escape(Stream, Style) :-
    line_position(Stream, Column),
    format(Stream, '\e[~wm', [Style]),
    set_stream(Stream, line_position(Column)).

code(reset, 0).
code(bold, 1).
code(faint, 2).
code(italic, 3).
code(underline, 4).
code(blink(_), 5).
code(negative, 7).
code(conceal, 8).
code(crossed_out, 9).
code(error, '1;31').
code(warning, 31).
code(comment, 32).
code(code, 34).
code(fg8(Colour), Code) :- indexed(Colour, 38, Code).
code(bg8(Colour), Code) :- indexed(Colour, 48, Code).
code(fg(Red, Green, Blue), Code) :- atomic_list_concat([38, 2, Red, Green, Blue], ;, Code).
code(bg(Red, Green, Blue), Code) :- atomic_list_concat([48, 2, Red, Green, Blue], ;, Code).
code(fg(Colour), Code) :- colour(Colour, 30, Code).
code(bg(Colour), Code) :- colour(Colour, 40, Code).
code(hfg(Colour), Code) :- colour(Colour, 90, Code).
code(hbg(Colour), Code) :- colour(Colour, 100, Code).

indexed(Colour, Layer, Code) :-
    ( integer(Colour) -> Index = Colour ; colour(Colour, 0, Index) ),
    atomic_list_concat([Layer, 5, Index], ;, Code).

colour(Colour, Base, Code) :-
    (   nth0(Index, [black, red, green, yellow, blue, magenta, cyan, white], Colour)
    ->  Code is Base + Index
    ;   Colour == default
    ->  Code is Base + 9
    ;   integer(Colour)
    ->  Layer is Base mod 60 + 8, indexed(Colour, Layer, Code)
    ;   atom_concat(#, Digits, Colour),
        atom_concat('0x', Digits, Text),
        atom_number(Text, Mix),
        Layer is Base mod 60 + 8,
        format(atom(Code), '~d;2;~d;~d;~d', [Layer, Mix >> 16, (Mix >> 8) /\ 255, Mix /\ 255])
    ).

%! ansi_hyperlink(+Stream, +Location) is det.
ansi_hyperlink(Stream, Location) :-
    ( Location = url(Url) -> true ; Url = Location ), ansi_hyperlink(Stream, Location, Url).

%! ansi_hyperlink(+Stream, +Location, +Label) is det.
ansi_hyperlink(Stream, Location, Label) :-
    (   current_prolog_flag(hyperlink_term, true),
        ( Location = url(Url) -> true ; atom(Location), uri_file_name(Url, Location) )
    ->  format(Stream, '\e]8;;~w\e\\~w\e]8;;\e\\', [Url, Label])
    ;   write(Stream, Label)
    ).
