:- module(unicode, [unicode_nfc/2, unicode_nfd/2, unicode_nfkc/2, unicode_nfkd/2, unicode_map/3, unicode_property/2]).

%! unicode_nfc(+Text, -Normal) is det.
unicode_nfc(Text, Normal) :- '$normal_form'('NFC', Text, Normal).

%! unicode_nfd(+Text, -Normal) is det.
unicode_nfd(Text, Normal) :- '$normal_form'('NFD', Text, Normal).

%! unicode_nfkc(+Text, -Normal) is det.
unicode_nfkc(Text, Normal) :- '$normal_form'('NFKC', Text, Normal).

%! unicode_nfkd(+Text, -Normal) is det.
unicode_nfkd(Text, Normal) :- '$normal_form'('NFKD', Text, Normal).

%! unicode_map(+Text, -Mapped, +Options) is det.
unicode_map(Text, Mapped, Options) :-
    Steps = [stable, compat, compose, decompose, ignore, rejectna, nlf2lf, stripcc, casefold, stripmark, lump, charbound],
    must_be(list(oneof(Steps)), Options),
    ( memberchk(compat, Options) -> Apart = 'NFKD' ; Apart = 'NFD' ),
    ( ( memberchk(compose, Options) ; memberchk(decompose, Options) ) -> '$normal_form'(Apart, Text, Split) ; Split = Text ),
    text_to_string(Split, String),
    ( memberchk(casefold, Options) -> string_upper(String, Upper), string_lower(Upper, Folded) ; Folded = String ),
    string_codes(Folded, Codes),
    phrase(mapped(Codes, Options), Kept),
    ( memberchk(compose, Options) -> '$normal_form'('NFC', Kept, Whole) ; atom_codes(Whole, Kept) ),
    ( memberchk(charbound, Options) -> '$mark_graphemes'(Whole, '\xFF\', Mapped) ; Mapped = Whole ).

mapped([], _) --> [].
mapped([0'\r, 0'\n|Codes], Options) --> { once(( memberchk(nlf2lf, Options) ; memberchk(stripcc, Options) )) }, !, mapped([0'\n|Codes], Options).
mapped([Code|Codes], Options) -->
    { '$unicode_category'(Code, Category) -> true ; memberchk(rejectna, Options) -> domain_error(assigned_code, Code) ; Category = 'Cn' },
    (   { member(Option, Options), replaced(Option, Code, Category, New) } -> New
    ;   [Code]
    ),
    mapped(Codes, Options).

replaced(casefold, 0xDF, _, `ss`).
replaced(nlf2lf, Code, _, `\n`) :- memberchk(Code, [0'\n, 0'\r, 0x85]).
replaced(stripcc, Code, 'Cc', New) :- ( ( between(9, 13, Code) ; Code =:= 0x85 ) -> New = ` ` ; New = [] ).
replaced(stripmark, _, Category, []) :- sub_atom(Category, 0, 1, _, 'M').
replaced(ignore, _, 'Cf', []).
replaced(lump, Code, Category, [Plain]) :- lumped(Plain, Kin), ( memberchk(Code, Kin) ; memberchk(Category, Kin) ).

% An ASCII character, and the categories and characters that look like it.
lumped(0'\s, ['Zs']).
lumped(0'-, ['Pd', 0x2212]).
lumped(0'_, ['Pc', 0x2CD]).
lumped(0'\', [0x2BC, 0x2C8, 0x2018, 0x2019]).
lumped(0'^, [0x2C4, 0x2C6, 0x2038, 0x2303]).
lumped(0'`, [0x2CB]).
lumped(0'<, [0x2039, 0x2329, 0x3008]).
lumped(0'>, [0x203A, 0x232A, 0x3009]).
lumped(0'/, [0x2044, 0x2215]).
lumped(0'\\, [0x2216]).
lumped(0'|, [0x2223]).
lumped(0':, [0x2236]).
lumped(0'~, [0x223C]).

%! unicode_property(?Code, ?Property) is nondet.
unicode_property(Character, Property) :-
    ( atom(Character) -> char_code(Character, Code) ; between(0, 0x10FFFF, Character), Code = Character ),
    '$unicode_category'(Code, Category),
    findall(Found, property(Code, Category, Found), All),
    ( var(Property) -> member(Property, All) ; memberchk(Property, All) ).

property(_, Category, category(Category)).
property(Code, _, bidi_class(Class)) :- '$unicode_facts'(Code, Class, _, _).
property(Code, _, bidi_mirrored(Mirrored)) :- '$unicode_facts'(Code, _, Mirrored, _).
property(Code, _, uppercase_mapping(Upper)) :- other_case(upcase_atom, Code, Upper).
property(Code, _, lowercase_mapping(Lower)) :- other_case(downcase_atom, Code, Lower).
property(Code, _, titlecase_mapping(Title)) :- '$unicode_facts'(Code, _, _, Title), Title =\= Code.

other_case(Change, Code, Other) :- char_code(Character, Code), call(Change, Character, New), atom_codes(New, [Other]), Other =\= Code.
