:- module(base64, [base64/2, base64//1, base64url/2, base64url//1, base64_encoded/3, base64_encoded//2]).

%! base64(?Plain, ?Encoded) is det.
base64(Plain, Encoded) :-
    (   nonvar(Plain)
    ->  atom_codes(Plain, Bytes), phrase(encoded(Bytes), Codes), atom_codes(Encoded, Codes)
    ;   atom_codes(Encoded, Codes),
        ( phrase(decoded(Bytes), Codes) -> atom_codes(Plain, Bytes) ; syntax_error(base64(Encoded)) )
    ).

%! base64(?Bytes)// is det.
base64(Bytes) --> ( { nonvar(Bytes) } -> encoded(Bytes) ; decoded(Bytes) ).

encoded([]) --> !.
encoded([A]) --> !, group(A, 0, 0, [P, Q, _, _]), [P, Q], `==`.
encoded([A, B]) --> !, group(A, B, 0, [P, Q, R, _]), [P, Q, R], `=`.
encoded([A, B, C|Bytes]) --> group(A, B, C, [P, Q, R, S]), [P, Q, R, S], encoded(Bytes).

group(A, B, C, Codes) -->
    {   maplist(must_be(between(0, 255)), [A, B, C]),
        Bits is A << 16 + B << 8 + C,
        maplist(digit_at(Bits), [18, 12, 6, 0], Codes)
    }.

digit_at(Bits, Shift, Code) :-
    Place is ((Bits >> Shift) /\ 63) + 1,
    alphabet(Alphabet),
    string_code(Place, Alphabet, Code).

alphabet("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/").

decoded([A|Bytes]) -->
    digit(P), digit(Q),
    !,
    { A is P << 2 + Q >> 4 },
    (   `==`
    ->  { Bytes = [] }
    ;   digit(R),
        { B is (Q /\ 15) << 4 + R >> 2 },
        ( `=` -> { Bytes = [B] } ; digit(S), { C is (R /\ 3) << 6 + S, Bytes = [B, C|More] }, decoded(More) )
    ).
decoded([]) --> [].

digit(Value) --> [Code], { char_code(Char, Code), alphabet(Alphabet), once(sub_atom(Alphabet, Value, 1, _, Char)) }.

%! base64url(?Plain, ?Encoded) is det.
base64url(Plain, Encoded) :- base64_encoded(Plain, Encoded, [as(atom), charset(url), padding(false)]).

%! base64url(?Bytes)// is det.
base64url(Bytes) --> base64_encoded(Bytes, [charset(url), padding(false)]).

%! base64_encoded(?Plain, ?Encoded, +Options) is det.
base64_encoded(Plain, Encoded, Options) :-
    option(encoding(Encoding), Options, utf8),
    option(as(Type), Options, string),
    must_be(oneof([atom, string]), Type),
    (   nonvar(Plain)
    ->  text_codes(Plain, Text), as_bytes(Encoding, Text, Bytes),
        phrase(base64_encoded(Bytes, Options), Codes), typed(Type, Codes, Encoded)
    ;   text_codes(Encoded, Codes),
        (   phrase(base64_encoded(Bytes, Options), Codes), as_bytes(Encoding, Text, Bytes)
        ->  typed(Type, Text, Plain)
        ;   syntax_error(base64(Encoded))
        )
    ).

text_codes(Text, Codes) :- ( is_list(Text) -> text_to_string(Text, String) ; String = Text ), atom_codes(String, Codes).

as_bytes(Encoding, Text, Bytes) :- ( Encoding == utf8 -> once(phrase(utf8_codes(Text), Bytes)) ; Bytes = Text ).

typed(atom, Codes, Text) :- atom_codes(Text, Codes).
typed(string, Codes, Text) :- string_codes(Text, Codes).

%! base64_encoded(?Bytes, +Options)// is det.
base64_encoded(Bytes, Options, Codes, Rest) :-
    option(charset(Charset), Options, classic),
    must_be(oneof([classic, url]), Charset),
    (   nonvar(Bytes)
    ->  phrase(encoded(Bytes), Padded),
        ( option(padding(false), Options) -> exclude(==(0'=), Padded, Classic) ; Classic = Padded ),
        maplist(in_charset(Charset), Classic, Own),
        append(Own, Rest, Codes)
    ;   phrase(classic(Charset, Classic), Codes, Rest),
        length(Classic, Count), Missing is -Count mod 4, length(Padding, Missing), maplist(=(0'=), Padding),
        append(Classic, Padding, Padded),
        phrase(decoded(Bytes), Padded)
    ).

in_charset(url, 0'+, 0'-) :- !.
in_charset(url, 0'/, 0'_) :- !.
in_charset(_, Code, Code).

classic(Charset, [Code|Codes]) -->
    [Own], { in_charset(Charset, Code, Own), ( Code == 0'= ; phrase(digit(_), [Code]) ) }, !, classic(Charset, Codes).
classic(_, []) --> [].
