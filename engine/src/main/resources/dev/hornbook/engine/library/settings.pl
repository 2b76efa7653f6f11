:- module(settings, [setting/4, setting/2, set_setting/2, restore_setting/1, current_setting/1]).

:- meta_predicate setting(:, +, +, +).
:- meta_predicate setting(:, ?).
:- meta_predicate set_setting(:, +).
:- meta_predicate restore_setting(:).
:- meta_predicate current_setting(:).
:- dynamic declared/4.
:- dynamic changed/3.

%! setting(:Name, +Type, +Default, +Comment) is det.
setting(Module:Name, Type, Default, _) :-
    must_be(atom, Name),
    retractall(declared(Name, Module, _, _)),
    assertz(declared(Name, Module, Type, Default)).

%! setting(:Name, ?Value) is nondet.
setting(Module:Name, Value) :-
    ( ground(Module:Name) -> declaration(Module:Name, Type, Default) ; declared(Name, Module, Type, Default) ),
    ( changed(Name, Module, Present) -> true ; default_value(Default, Type, Present) ),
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
    ;   is_numeric(Type) -> Value is Default
    ;   Value = Default
    ).

from_text(Type, Text, Value) :- ( Type == atom -> Value = Text ; term_to_atom(Value, Text), must_be(Type, Value) ).

is_numeric(Type) :- memberchk(Type, [integer, nonneg, positive_integer, float, number, between(_, _)]).

%! set_setting(:Name, +Value) is det.
set_setting(Module:Name, Value) :-
    declaration(Module:Name, Type, _),
    must_be(Type, Value),
    retractall(changed(Name, Module, _)),
    assertz(changed(Name, Module, Value)).

%! restore_setting(:Name) is det.
restore_setting(Module:Name) :- declaration(Module:Name, _, _), retractall(changed(Name, Module, _)).

%! current_setting(:Name) is nondet.
current_setting(Module:Name) :- declared(Name, Module, _, _).
