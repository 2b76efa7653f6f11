:- module(portray_text, [portray_text/1]).

:- dynamic enabled/0, hooked/0.

%! portray_text(+Enabled) is det.
portray_text(Enabled) :-
    must_be(boolean, Enabled),
    (   Enabled == false
    ->  retractall(enabled)
    ;   enabled
    ->  true
    ;   assertz(enabled),
        ( hooked -> true ; assertz(user:(portray(Codes) :- portray_text:show_codes(Codes))), assertz(hooked) )
    ).

show_codes(Codes) :-
    enabled,
    is_list(Codes),
    Codes = [_, _, _|_],
    forall(member(Code, Codes), (integer(Code), Code > 0, Code < 127, (Code >= 32 ; code_type(Code, space)))),
    format('`~s`', [Codes]).
