:- module('$dicts', ['.'/3, get_dict/5, del_dict/4, b_set_dict/3, nb_set_dict/3, nb_link_dict/3]).

%! '.'(+Dict, +Function, -Value) is nondet.
'.'(Dict, Function, Value) :-
    (   '$dict_value'(Dict, Function, Found)
    ->  Value = Found
    ;   is_dict(Dict, Tag)
    ->  evaluate(Function, Tag, Dict, Value)
    ;   is_list(Dict)
    ->  dict_create(Made, Tag, Dict),
        evaluate(Function, Tag, Made, Value)
    ;   must_be(nonvar, Dict),
        type_error(dict, Dict)
    ).

evaluate(Key, _, Dict, Value) :- var(Key), !, get_dict(Key, Dict, Value).
evaluate(Key, _, Dict, Value) :- ( atom(Key) ; integer(Key) ), !, '$dict_argument'(Key, Dict, At), arg(At, Dict, Value).
evaluate(get(Path), _, Dict, Value) :- !, follow(Path, Dict, Value).
evaluate(get(Path, Default), _, Dict, Value) :- !, ( follow(Path, Dict, Found) *-> Value = Found ; Value = Default ).
evaluate(put(New), _, Dict, Changed) :- !, put_dict(New, Dict, Changed).
evaluate(put(Path, Value), _, Dict, Changed) :- !, keys(Path, Keys, []), put_at(Keys, Dict, Value, Changed).
evaluate(Function, Tag, Dict, Value) :- must_be(callable, Function), call(Tag:Function, Dict, Value).

follow(Path, Dict, Value) :-
    (   compound(Path),
        Path = Outer/Key
    ->  follow(Outer, Dict, Inner),
        is_dict(Inner),
        get_dict(Key, Inner, Value)
    ;   get_dict(Path, Dict, Value)
    ).

keys(Path, Keys, Rest) :- ( compound(Path), Path = Outer/Key -> keys(Outer, Keys, [Key|Rest]) ; Keys = [Path|Rest] ).

put_at([Key|Keys], Dict, Value, Changed) :-
    (   Keys == []
    ->  New = Value
    ;   ( '$dict_value'(Dict, Key, Inner), is_dict(Inner) -> true ; Inner = _{} ),
        put_at(Keys, Inner, Value, New)
    ),
    put_dict(Key, Dict, New, Changed).

%! get_dict(+Key, +Dict, ?Value, -Changed, +NewValue) is semidet.
get_dict(Key, Dict, Value, Changed, New) :-
    ( is_list(Dict) -> dict_create(Made, _, Dict) ; Made = Dict ),
    get_dict(Key, Made, Value),
    put_dict(Key, Made, New, Changed).

%! del_dict(?Key, +Dict, ?Value, -Smaller) is nondet.
del_dict(Key, Dict, Value, Smaller) :- get_dict(Key, Dict, Value), '$dict_without'(Key, Dict, Smaller).

%! b_set_dict(+Key, +Dict, +Value) is det.
b_set_dict(Key, Dict, Value) :- '$dict_argument'(Key, Dict, At), setarg(At, Dict, Value).

%! nb_set_dict(+Key, +Dict, +Value) is det.
nb_set_dict(Key, Dict, Value) :- '$dict_argument'(Key, Dict, At), nb_setarg(At, Dict, Value).

%! nb_link_dict(+Key, +Dict, +Value) is det.
nb_link_dict(Key, Dict, Value) :- '$dict_argument'(Key, Dict, At), nb_linkarg(At, Dict, Value).
