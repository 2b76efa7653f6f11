:- module(porter_stem, [tokenize_atom/2, porter_stem/2, unaccent_atom/2, atom_to_stem_list/2]).

%! tokenize_atom(+Text, -Tokens) is det.
tokenize_atom(Text, Tokens) :-
    ( number(Text) -> number_codes(Text, Codes) ; text_to_string(Text, String), string_codes(String, Codes) ),
    phrase(tokens(Found), Codes),
    Tokens = Found.

tokens(Tokens) --> [Code], { code_type(Code, space) }, !, tokens(Tokens).
tokens([Token|Tokens]) --> token(Token), !, tokens(Tokens).
tokens([]) --> [].

token(Number) --> numeral(Codes, []), { number_codes(Number, Codes) }.
token(Word) --> run(alnum, Codes, []), { atom_codes(Word, Codes) }.
token(Mark) --> [Code], { char_code(Mark, Code) }.

numeral(Codes, End) -->
    ( `-` -> { Codes = [0'-|Whole] } ; { Codes = Whole } ),
    run(digit, Whole, Fraction),
    ( `.`, run(digit, Decimals, Exponent) -> { Fraction = [0'.|Decimals] } ; { Fraction = Exponent } ),
    (   ( `e` ; `E` ), ( `-` -> { Sign = 0'- } ; ( `+` ; [] ), { Sign = 0'+ } ), run(digit, Power, End)
    ->  { Exponent = [0'e, Sign|Power] }
    ;   { Exponent = End }
    ).

% One character of the type, and all that follow it.
run(Type, [Code|Codes], End) -->
    [Code],
    { code_type(Code, Type) },
    ( run(Type, Codes, End) -> [] ; { Codes = End } ).

%! porter_stem(+Word, -Stem) is det.
porter_stem(Word, Stem) :-
    unaccent_atom(Word, Plain), downcase_atom(Plain, Lower), atom_chars(Lower, Letters), reverse(Letters, Back),
    stemmed(Back, Short),
    reverse(Short, Front), atomic_list_concat(Front, Stem).

%! unaccent_atom(+Text, -Plain) is det.
unaccent_atom(Text, Plain) :-
    '$normal_form'('NFD', Text, Split),
    atom_codes(Split, Codes),
    exclude(between(0x300, 0x36F), Codes, Bare),
    maplist(spelled_out, Bare, Parts),
    atomic_list_concat(Parts, Plain).

spelled_out(Code, Text) :-
    (   memberchk(Code-Text, [0xDF-ss, 0xE6-ae, 0xC6-'AE', 0xF8-o, 0xD8-'O', 0xF0-d, 0xD0-'D'])
    ->  true
    ;   char_code(Text, Code)
    ).

%! atom_to_stem_list(+Text, -Stems) is det.
atom_to_stem_list(Text, Stems) :- tokenize_atom(Text, Tokens), convlist(token_stem, Tokens, Stems).

token_stem(Token, Stem) :-
    (   number(Token)
    ->  Stem = Token
    ;   sub_atom(Token, 0, 1, _, First), char_type(First, alnum), porter_stem(Token, Stem)
    ).
