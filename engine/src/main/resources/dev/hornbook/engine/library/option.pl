:- module(swi_option, [
    option/2, option/3, select_option/3, select_option/4, merge_options/3, meta_options/3
]).

:- meta_predicate meta_options(1, :, -).

%! option(?Option, +Options) is semidet.
option(Option, Options) :-
    find(Option, Options, Found),
    Option = Found.

%! option(?Option, +Options, +Default) is semidet.
option(Option, Options, Default) :-
    ( find(Option, Options, Found) -> Option = Found ; arg(1, Option, Default) ).

find(Option, Options, Found) :-
    functor(Option, Name, Arity),
    functor(Found, Name, Arity),
    (   memberchk(Found, Options)
    ->  true
    ;   Arity =:= 1,
        arg(1, Found, Value),
        memberchk(Name=Value, Options)
    ).

%! select_option(?Option, +Options, -Rest) is semidet.
select_option(Option, Options, Rest) :-
    take(Option, Options, Found, Others),
    Option = Found,
    Rest = Others.

%! select_option(?Option, +Options, -Rest, +Default) is semidet.
select_option(Option, Options, Rest, Default) :-
    (   take(Option, Options, Found, Others)
    ->  Option = Found, Rest = Others
    ;   arg(1, Option, Default), Rest = Options
    ).

take(Option, Options, Found, Rest) :-
    functor(Option, Name, Arity),
    functor(Found, Name, Arity),
    (   selectchk(Found, Options, Rest)
    ->  true
    ;   Arity =:= 1,
        arg(1, Found, Value),
        selectchk(Name=Value, Options, Rest)
    ).

%! merge_options(+New, +Old, -Merged) is det.
merge_options(New, Old, Merged) :-
    append(New, Old, All),
    maplist(canonical, All, Options),
    (   ( New == [] ; Old == [] )
    ->  Merged = Options
    ;   map_list_to_pairs(option_name, Options, Named),
        sort(1, @<, Named, Firsts),
        pairs_values(Firsts, Merged)
    ).

canonical(Option, Canonical) :- ( Option = (Name=Value) -> Canonical =.. [Name,Value] ; Canonical = Option ).

option_name(Option, Name) :- functor(Option, Name, _).

%! meta_options(:IsMeta, :Options, -Qualified) is det.
meta_options(IsMeta, Options, Qualified) :-
    strip_module(Options, Module, Plain),
    maplist(qualified(IsMeta, Module), Plain, Qualified).

qualified(IsMeta, Module, Option, Qualified) :-
    (   Option = (Name=Value), call(IsMeta, Name)
    ->  Qualified = (Name=(Module:Value))
    ;   Option =.. [Name,Value], call(IsMeta, Name)
    ->  Qualified =.. [Name,Module:Value]
    ;   Qualified = Option
    ).
