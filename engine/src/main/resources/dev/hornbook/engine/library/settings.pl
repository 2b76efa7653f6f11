:- module(settings, [
    setting/4, setting/2, set_setting/2, restore_setting/1, current_setting/1, set_setting_default/2,
    setting_property/2, convert_setting_text/3, load_settings/1, load_settings/2, save_settings/0, save_settings/1,
    list_settings/0, list_settings/1
]).

:- meta_predicate set_setting_default(:, +).
:- meta_predicate setting_property(:, ?).
:- meta_predicate setting(:, +, +, +).
:- meta_predicate setting(:, ?).
:- meta_predicate set_setting(:, +).
:- meta_predicate restore_setting(:).
:- meta_predicate current_setting(:).
:- dynamic declared/4, about/4, new_default/3, loaded/3, file/1.
:- dynamic changed/3.

%! setting(:Name, +Type, +Default, +Comment) is det.
setting(Module:Name, Type, Default, Comment) :-
    must_be(atom, Name),
    retractall(declared(Name, Module, _, _)),
    assertz(declared(Name, Module, Type, Default)),
    retractall(about(Name, Module, _, _)),
    ( source_location(File, Line) -> Place = File:Line ; Place = none ),
    assertz(about(Name, Module, Comment, Place)),
    forall(retract(loaded(Name, Module, Value)), set_setting(Module:Name, Value)).

%! setting(:Name, ?Value) is nondet.
setting(Module:Name, Value) :-
    ( ground(Module:Name) -> declaration(Module:Name, Type, Default) ; declared(Name, Module, Type, Default) ),
    (   changed(Name, Module, Present) -> true
    ;   new_default(Name, Module, Other) -> default_value(Other, Type, Present)
    ;   default_value(Default, Type, Present)
    ),
    Value = Present.

declaration(Module:Name, Type, Default) :-
    must_be(atom, Name),
    ( declared(Name, Module, Type, Default) -> true ; existence_error(setting, Module:Name) ).

default_value(Default, Type, Value) :-
    (   var(Default) -> Value = Default
    ;   Default = env(Variable, Otherwise)
    ->  ( getenv(Variable, Text) -> from_text(Type, Text, Value) ; default_value(Otherwise, Type, Value) )
    ;   Default = env(Variable)
    ->  ( getenv(Variable, Text) -> from_text(Type, Text, Value) ; existence_error(environment_variable, Variable) )
    ;   Default = setting(Name) -> setting(user:Name, Value)
    ;   is_numeric(Type) -> mapsubterms(looked_up, Default, Expression), Value is Expression
    ;   Type == atom, Default = Front + Back
    ->  default_value(Front, atom, First), default_value(Back, atom, Second), atomic_list_concat([First, Second], Value)
    ;   Value = Default
    ).

looked_up(Source, Value) :-
    nonvar(Source),
    memberchk(Source, [env(_), env(_, _), setting(_)]),
    default_value(Source, number, Value).

from_text(Type, Text, Value) :- ( Type == atom -> Value = Text ; term_to_atom(Value, Text), must_be(Type, Value) ).

is_numeric(Type) :- memberchk(Type, [integer, nonneg, positive_integer, float, number, between(_, _)]).

%! set_setting(:Name, +Value) is det.
set_setting(Module:Name, Value) :-
    declaration(Module:Name, Type, _),
    must_be(Type, Value),
    announcing(Module:Name, ( retractall(changed(Name, Module, _)), assertz(changed(Name, Module, Value)) )).

announcing(Setting, Change) :-
    catch(setting(Setting, Old), error(existence_error(environment_variable, _), _), true),
    call(Change),
    setting(Setting, New),
    ( Old == New -> true ; broadcast(settings(changed(Setting, Old, New))) ).

%! restore_setting(:Name) is det.
restore_setting(Module:Name) :- announcing(Module:Name, retractall(changed(Name, Module, _))).

%! current_setting(:Name) is nondet.
current_setting(Module:Name) :- declared(Name, Module, _, _).

%! set_setting_default(:Name, +Default) is det.
set_setting_default(Module:Name, Default) :-
    retractall(new_default(Name, Module, _)),
    assertz(new_default(Name, Module, Default)).

%! setting_property(:Name, ?Property) is nondet.
setting_property(Module:Name, Property) :-
    declared(Name, Module, Type, Declared),
    about(Name, Module, Comment, Place),
    ( new_default(Name, Module, Other) -> Default = Other ; Default = Declared ),
    Properties = [type(Type), default(Default), comment(Comment)|Source],
    ( Place == none -> Source = [] ; Source = [source(Place)] ),
    ( var(Property) -> member(Property, Properties) ; memberchk(Property, Properties) ).

%! convert_setting_text(+Type, +Text, -Value) is det.
convert_setting_text(Type, Text, Value) :- atom_string(Atom, Text), from_text(Type, Atom, Value).

%! load_settings(+File) is det.
load_settings(File) :- load_settings(File, []).

%! load_settings(+File, +Options) is det.
load_settings(File, Options) :-
    absolute_file_name(File, Path),
    retractall(file(_)),
    assertz(file(Path)),
    ( exists_file(Path) -> read_file_to_terms(Path, Terms, [encoding(utf8)]) ; Terms = [] ),
    forall(member(Term, Terms), catch(load_setting(Term, Options), error(Formal, Context),
        print_message(error, error(Formal, Context)))).

load_setting(Term, Options) :-
    (   Term = setting(Module:Name, Value)
    ->  (   \+ declared(Name, Module, _, _), option(undefined(load), Options, load)
        ->  retractall(loaded(Name, Module, _)), assertz(loaded(Name, Module, Value))
        ;   set_setting(Module:Name, Value)
        )
    ;   type_error(setting, Term)
    ).

%! save_settings is det.
save_settings :- ( file(Path) -> save_settings(Path) ; throw(error(context_error(settings, no_default_file), _)) ).

%! save_settings(+File) is det.
save_settings(File) :-
    absolute_file_name(File, Path),
    setup_call_cleanup(
        open(Path, write, Out, [encoding(utf8)]),
        forall(( changed(Name, Module, Value) ; loaded(Name, Module, Value) ),
            portray_clause(Out, setting(Module:Name, Value))),
        close(Out)).

%! list_settings is det.
list_settings :- list_settings(_).

%! list_settings(?Module) is det.
list_settings(Module) :-
    format("~NName~26|Value (*=modified) Comment~n~`=t~72|~n"),
    forall(( about(Name, Module, Comment, _), setting(Module:Name, Value) ),
        ( ( changed(Name, Module, _) -> Mark = (*) ; Mark = '' ),
            format("~q ~t~26|~q~w ~t~41|~w~n", [Module:Name, Value, Mark, Comment]) )).
