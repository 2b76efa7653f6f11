:- module(portray_text, [portray_text/1, set_portray_text/2, set_portray_text/3]).

:- multifile is_text_code/1.
:- dynamic chosen/2.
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
    length(Codes, Length),
    set_portray_text(min_length, Least, Least),
    Length >= Least,
    maplist(is_text, Codes),
    set_portray_text(ellipsis, Most, Most),
    (   Length > Most, Most > 6
    ->  Kept is Most - 6, length(Front, Kept), append(Front, _, Codes), length(Back, 3), once(append(_, Back, Codes)),
        format('`~s...~s`', [Front, Back])
    ;   format('`~s`', [Codes])
    ).

is_text(Code) :-
    integer(Code),
    (   Code > 0, Code < 127, ( Code >= 32 ; code_type(Code, space) )
    ;   '$has_hook'(portray_text, is_text_code, 1), portray_text:is_text_code(Code)
    ),
    !.

%! set_portray_text(+Key, +Value) is det.
set_portray_text(Key, Value) :- set_portray_text(Key, _, Value).

%! set_portray_text(+Key, ?Old, +New) is det.
set_portray_text(Key, Old, New) :-
    must_be(oneof([enabled, min_length, ellipsis]), Key),
    (   Key == enabled
    ->  ( enabled -> Old = true ; Old = false ), portray_text(New)
    ;   ( chosen(Key, Present) -> true ; memberchk(Key-Present, [min_length-3, ellipsis-30]) ),
        Old = Present,
        ( New == Old -> true ; must_be(nonneg, New), retractall(chosen(Key, _)), assertz(chosen(Key, New)) )
    ).
