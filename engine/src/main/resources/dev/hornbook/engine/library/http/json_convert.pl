:- module(json_convert, [json_object/1, prolog_to_json/2, json_to_prolog/2, op(1150, fx, json_object)]).

:- meta_predicate json_object(:).
:- meta_predicate prolog_to_json(:, -).
:- meta_predicate json_to_prolog(+, :).

% object(Module, Name, Fields, Fixed), where a field is field(Key, Type, Default) and Default is [] or [Value].
:- dynamic object/4.

%! json_object(:Declarations) is det.
json_object(Module:Declarations) :-
    must_be(compound, Declarations),
    (   Declarations = (First, Rest)
    ->  json_object(Module:First), json_object(Module:Rest)
    ;   ( Declarations = Term + Fixed -> true ; Term = Declarations, Fixed = [] ),
        Term =.. [Name|Written],
        maplist(field, Written, Fields),
        same_length(Fields, Earlier),
        retractall(object(Module, Name, Earlier, _)),
        assertz(object(Module, Name, Fields, Fixed))
    ).

field(Typed = Default, field(Key, Type, [Default])) :- !, field(Typed, field(Key, Type, _)).
field(Key:Type, field(Key, Type, [])) :- !.
field(Key, field(Key, any, [])) :- must_be(atom, Key).

%! prolog_to_json(:Term, -Json) is det.
prolog_to_json(Module:Term, Json) :-
    ( to_json(Module, any, Term, Found) -> Json = Found ; type_error(json_term, Term) ).

to_json(Module, Type, Term, Json) :-
    (   var(Term) -> instantiation_error(Term)
    ;   Type == boolean -> truth(Term, Name), Json = @(Name)
    ;   Type = '|'(Either, Or) -> ( to_json(Module, Either, Term, Json) -> true ; to_json(Module, Or, Term, Json) )
    ;   is_list(Term) -> element_type(Type, Each), maplist(to_json(Module, Each), Term, Json)
    ;   ( atomic(Term) ; Term = @(_) ; Term = json(_) ) -> fits(Type, Term), Json = Term
    ;   Term =.. [Name|Values],
        object(Module, Name, Fields, Fixed),
        foldl(to_member(Module), Fields, Values, Members, Fixed)
    ->  Json = json(Members)
    ).

to_member(_, field(_, _, [Default]), Value, Members, Members) :-
    Default == Value, ( Value == null ; Value == @(null) ), !.
to_member(Module, field(Key, Type, _), Value, [Key=Json|Members], Members) :- to_json(Module, Type, Value, Json).

%! json_to_prolog(+Json, :Term) is det.
json_to_prolog(Json, Module:Term) :- ( from_json(Module, any, Json, Found) -> Term = Found ; Term = Json ).

from_json(Module, Type, Json, Term) :-
    (   var(Json) -> instantiation_error(Json)
    ;   Type == boolean -> truth(Json, Term)
    ;   Type = '|'(Either, Or) -> ( from_json(Module, Either, Json, Term) -> true ; from_json(Module, Or, Json, Term) )
    ;   is_list(Json) -> element_type(Type, Each), maplist(from_json(Module, Each), Json, Term)
    ;   Json = json(Members),
        object(Module, Name, Fields, Fixed),
        foldl(selectchk, Fixed, Members, Others),
        foldl(from_member(Module), Fields, Values, Others, [])
    ->  Term =.. [Name|Values]
    ;   fits(Type, Json), Term = Json
    ).

from_member(Module, field(Key, Type, Default), Value, Members, Others) :-
    (   selectchk(Key=Json, Members, Others)
    ->  from_json(Module, Type, Json, Value)
    ;   Default = [Value], Others = Members
    ).

element_type(Type, Each) :- ( Type = list(Each) -> true ; memberchk(Type, [any, list]), Each = any ).

fits(Type, Value) :- ( Type == null -> memberchk(Value, [null, @(null)]) ; is_of_type(Type, Value) ).

truth(Value, true) :- memberchk(Value, [true, on, yes, 1, @(true)]), !.
truth(Value, false) :- memberchk(Value, [false, fail, off, no, 0, @(false)]).
