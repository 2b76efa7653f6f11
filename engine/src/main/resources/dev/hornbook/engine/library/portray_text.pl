:- module(portray_text, [portray_text/1]).

:- dynamic hook/1.

%! portray_text(+Enabled) is det.
portray_text(Enabled) :-
    must_be(boolean, Enabled),
    Hook = (portray(Codes) :- portray_text:show_codes(Codes)),
    (   Enabled == true
    ->  ( hook(_) -> true ; assertz(user:Hook, Reference), assertz(hook(Reference)) )
    ;   forall(retract(hook(Reference)), erase(Reference))
    ).

show_codes(Codes) :-
    is_list(Codes),
    Codes = [_, _, _|_],
    forall(member(Code, Codes), (integer(Code), Code > 0, Code < 127, (Code >= 32 ; code_type(Code, space)))),
    format('`~s`', [Codes]).
