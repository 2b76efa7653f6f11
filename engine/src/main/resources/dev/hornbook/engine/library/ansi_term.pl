:- module(ansi_term, [ansi_format/3, ansi_hyperlink/2, ansi_hyperlink/3]).

%! ansi_format(+Attributes, +Template, +Arguments) is det.
ansi_format(Attributes, Template, Arguments) :-
    (   current_prolog_flag(color_term, true),
        current_output(Stream),
        stream_property(Stream, alias(user_output))
    ->  ( is_list(Attributes) -> List = Attributes ; List = [Attributes] ),
        convlist(code, List, Codes),
        atomic_list_concat(Codes, ;, Style),
        format('\e[~wm~@\e[0m', [Style, format(Template, Arguments)])
    ;   format(Template, Arguments)
    ).

code(bold, 1).
code(faint, 2).
code(italic, 3).
code(underline, 4).
code(negative, 7).
code(fg(Colour), Code) :- colour(Colour, 30, Code).
code(bg(Colour), Code) :- colour(Colour, 40, Code).
code(hfg(Colour), Code) :- colour(Colour, 90, Code).
code(hbg(Colour), Code) :- colour(Colour, 100, Code).

colour(Colour, Base, Code) :-
    nth0(Index, [black, red, green, yellow, blue, magenta, cyan, white], Colour),
    Code is Base + Index.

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
