:- module(porter_stem, [tokenize_atom/2]).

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
