:- module(readln, [readln/1, readln/2, readln/5]).

%! readln(-Words) is det.
readln(Words) :- readln(Words, _).

%! readln(-Words, -Last) is det.
readln(Words, Last) :- readln(Words, Last, _, _, uppercase).

%! readln(-Words, -Last, ?Stops, ?WordCodes, ?Case) is det.
readln(Words, Last, Stops, WordCodes, Case) :-
    given_codes(Stops, "\n", Ends),
    given_codes(WordCodes, "_0123456789", Extra),
    codes_until(Ends, Read, Stop),
    ( Case \= lowercase -> Codes = Read ; string_lower(Read, Lower), string_codes(Lower, Codes) ),
    phrase(words(Extra, Found), Codes),
    Words = Found,
    Last = Stop.

given_codes(Given, Default, Codes) :-
    ( var(Given) -> Text = Default ; Given == [] -> Text = "" ; text_to_string(Given, Text) ),
    string_codes(Text, Codes).

codes_until(Ends, Codes, Stop) :-
    get_code(Code),
    (   Code =:= -1 -> Codes = [], Stop = end_of_file
    ;   memberchk(Code, Ends) -> Codes = [Code], Stop = Code
    ;   Codes = [Code|Rest], codes_until(Ends, Rest, Stop)
    ).

words(Extra, Words) --> [Code], { Code =< 32 }, !, words(Extra, Words).
words(Extra, [Word|Words]) --> word(Extra, Word), !, words(Extra, Words).
words(_, []) --> [].

word(_, Number) -->
    digits(Whole),
    ( `.`, digits([First|More]) -> { append(Whole, [0'., First|More], Codes) } ; { Whole = [_|_], Codes = Whole } ),
    { number_codes(Number, [0'0|Codes]) }.
word(Extra, Word) --> letters(Extra, [First|More]), { atom_codes(Word, [First|More]) }.
word(_, Mark) --> [Code], { char_code(Mark, Code) }.

digits(Digits) --> ( [Code], { between(0'0, 0'9, Code) } -> { Digits = [Code|More] }, digits(More) ; { Digits = [] } ).

letters(Extra, Letters) -->
    (   [Code], { memberchk(Code, Extra) ; code_type(Code, alnum), \+ code_type(Code, digit) }
    ->  { Letters = [Code|More] }, letters(Extra, More)
    ;   { Letters = [] }
    ).
