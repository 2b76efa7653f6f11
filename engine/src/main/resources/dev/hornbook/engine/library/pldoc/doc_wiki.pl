:- module(pldoc_wiki, [indented_lines/3]).

%! indented_lines(+Codes, +Prefixes, -Lines) is det.
indented_lines(Codes, Prefixes, Lines) :-
    split_string(Codes, "\n", "", Texts),
    once(append(Front, [Last], Texts)),
    ( split_string(Last, "", " \t\r", [End]), memberchk(End, ["", "*/"]) -> Kept = Front ; Kept = Texts ),
    maplist(indented(Prefixes), Kept, Lines).

indented(Prefixes, Text, Column-Codes) :-
    ( member(Prefix, Prefixes), string_concat(Prefix, Rest, Text) -> string_length(Prefix, Start) ; Rest = Text, Start = 0 ),
    string_codes(Rest, All),
    column(All, Start, Column),
    split_string(Rest, "", " \t\r", [Bare]),
    string_codes(Bare, Codes).

column([0'\s|Codes], Start, Column) :- !, Next is Start + 1, column(Codes, Next, Column).
column([0'\t|Codes], Start, Column) :- !, Next is Start - Start mod 8 + 8, column(Codes, Next, Column).
column(_, Column, Column).
