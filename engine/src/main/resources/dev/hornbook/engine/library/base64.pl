:- module(base64, [base64/2, base64//1]).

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
