:- module(atom_styles, [restyle_identifier/3, identifier_parts/2, join_identifier_parts/3]).

%! restyle_identifier(+Style, +Identifier, -Restyled) is semidet.
restyle_identifier(Style, Identifier, Restyled) :-
    identifier_parts(Identifier, Parts),
    join_identifier_parts(Style, Parts, Restyled).

%! identifier_parts(+Identifier, -Parts) is semidet.
identifier_parts(Identifier, Parts) :-
    atom_chars(Identifier, Characters),
    (   member(Small, Characters), char_type(Small, lower)
    ->  humps(Characters, '_', Marked), atom_chars(Whole, Marked), downcase_atom(Whole, Plain)
    ;   Plain = Identifier
    ),
    atomic_list_concat(Found, '_', Plain),
    \+ memberchk('', Found),
    Parts = Found.

humps([], _, []).
humps([Character|Characters], Before, Marked) :-
    ( char_type(Character, upper), char_type(Before, lower) -> Marked = ['_', Character|More] ; Marked = [Character|More] ),
    humps(Characters, Character, More).

%! join_identifier_parts(+Style, +Parts, -Identifier) is semidet.
join_identifier_parts(Style, [First|Others], Identifier) :-
    once(style(Style, style(Initial, Later, Separator))),
    cased(Initial, First, Start),
    maplist(cased(Later), Others, Rest),
    atomic_list_concat([Start|Rest], Separator, Identifier).

style(style(Initial, Later, Separator), style(Initial, Later, Separator)).
style('OneTwo', style(true, true, '')).
style(oneTwo, style(false, true, '')).
style(one_two, style(false, false, '_')).
style('One_Two', style(true, true, '_')).

cased(false, Word, Lower) :- downcase_atom(Word, Lower).
cased(true, Word, Capital) :-
    downcase_atom(Word, Lower),
    atom_chars(Lower, [First|Rest]),
    upcase_atom(First, Upper),
    atom_chars(Capital, [Upper|Rest]).
