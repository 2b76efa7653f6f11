:- module(base32, [base32/2, base32//1]).

%! base32(?Plain, ?Encoded) is det.
base32(Plain, Encoded) :-
    (   nonvar(Plain)
    ->  atom_codes(Plain, Bytes), phrase(base32(Bytes), Codes), atom_codes(Encoded, Codes)
    ;   upcase_atom(Encoded, Upper), atom_codes(Upper, Codes),
        ( phrase(base32(Bytes), Codes) -> atom_codes(Plain, Bytes) ; syntax_error(base32(Encoded)) )
    ).

%! base32(?Bytes)// is det.
base32(Bytes, Codes, Rest) :-
    (   nonvar(Bytes)
    ->  must_be(list(between(0, 255)), Bytes),
        regrouped(Bytes, 8, 5, 0, 0, Values),
        maplist(digit, Digits, Values),
        length(Digits, Count), Missing is -Count mod 8, length(Padding, Missing), maplist(=(0'=), Padding),
        append([Digits, Padding], All), append(All, Rest, Codes)
    ;   phrase(( digits(Values), padding ), Codes, Rest),
        regrouped(Values, 5, 8, 0, 0, Bytes)
    ).

digits([Value|Values]) --> [Code], { digit(Code, Value) }, !, digits(Values).
digits([]) --> [].

padding --> ( `=` -> padding ; [] ).

digit(Code, Value) :- once(nth0(Value, `ABCDEFGHIJKLMNOPQRSTUVWXYZ234567`, Code)).

% Held is a number of Count bits that have been taken in and not given out. Only a last digit is filled up.
regrouped(Input, From, To, Held, Count, Output) :-
    (   Count >= To
    ->  Less is Count - To, Value is Held >> Less, Rest is Held /\ (1 << Less - 1),
        Output = [Value|More], regrouped(Input, From, To, Rest, Less, More)
    ;   Input = [Next|Others]
    ->  Longer is Held << From + Next, Sum is Count + From, regrouped(Others, From, To, Longer, Sum, Output)
    ;   Count > 0, To < From
    ->  Value is Held << (To - Count), Output = [Value]
    ;   Output = []
    ).
