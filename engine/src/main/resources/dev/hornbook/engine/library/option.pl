:- module(swi_option, [
    option/2, option/3, select_option/3, select_option/4, merge_options/3, meta_options/3, dict_options/2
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
    is_dict(Options),
    !,
    functor(Option, Name, 1),
    get_dict(Name, Options, Value),
    Found =.. [Name,Value].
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
    is_dict(Options),
    !,
    functor(Option, Name, 1),
    del_dict(Name, Options, Value, Rest),
    Found =.. [Name,Value].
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
    ( is_dict(New) ; is_dict(Old) ),
    !,
    ( is_dict(Old) -> put_dict(New, Old, Merged) ; dict_options(New, List), merge_options(List, Old, Merged) ).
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
    (   is_dict(Plain)
    ->  dict_options(Plain, List),
        maplist(qualified(IsMeta, Module), List, Changed),
        put_dict(Changed, Plain, Qualified)
    ;   maplist(qualified(IsMeta, Module), Plain, Qualified)
    ).

qualified(IsMeta, Module, Option, Qualified) :-
    (   Option = (Name=Value), call(IsMeta, Name)
    ->  Qualified = (Name=(Module:Value))
    ;   Option =.. [Name,Value], call(IsMeta, Name)
    ->  Qualified =.. [Name,Module:Value]
    ;   Qualified = Option
    ).

%! dict_options(?Dict, ?Options) is det.
dict_options(Dict, Options) :-
    (   nonvar(Dict)
    ->  dict_pairs(Dict, _, Pairs),
        maplist(pair_option, Pairs, Options)
    ;   foldl(first_of_name, Options, _{}, Dict)
    ).

pair_option(Name-Value, Option) :- Option =.. [Name,Value].

first_of_name(Option, Before, After) :-
    ( canonical(Option, Plain), Plain =.. [Name,Value], \+ get_dict(Name, Before, _) -> put_dict(Name, Before, Value, After) ; After = Before ).
