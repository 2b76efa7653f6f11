:- module(utf8, [utf8_codes//1]).

%! utf8_codes(?Codes)// is det.
utf8_codes(Codes, Bytes, Rest) :-
    (   is_list(Codes), ground(Codes)
    ->  string_codes(Text, Codes), string_bytes(Text, Encoded, utf8), append(Encoded, Rest, Bytes)
    ;   string_bytes(Text, Bytes, utf8), string_codes(Text, Codes), Rest = []
    ).
