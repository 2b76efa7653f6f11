:- module(url, [www_form_encode/2]).

%! www_form_encode(?Text, ?Encoded) is det.
www_form_encode(Text, Encoded) :-
    ( nonvar(Text) -> '$url_encode'(Text, Encoded) ; '$url_decode'(Encoded, Text) ).
