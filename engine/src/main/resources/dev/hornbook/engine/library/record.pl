:- module(record, [
    (record)/1, current_record/2, current_record_predicate/2, op(1150, fx, record)
]).

:- meta_predicate record(:).
:- meta_predicate current_record(?, :).
:- meta_predicate current_record_predicate(?, :).
:- dynamic declared/3.

%! record(:Declarations) is det.
record(Qualified) :-
    strip_module(Qualified, Module, Declarations),
    must_be(compound, Declarations),
    (   Declarations = (First, Rest)
    ->  record(Module:First),
        record(Module:Rest)
    ;   Declarations =.. [Name|Written],
        maplist(field, Written, Fields),
        head([is, Name], [Term], Test),
        retractall(declared(Name, Module, _)),
        assertz(declared(Name, Module, Declarations)),
        ( current_type(Name, _, _) -> true ; assertz('library(error)':(record_type(Name, Term) :- Module:Test)) ),
        forall(( whole(Name, Fields, Clause) ; accessor(Name, Fields, Clause) ), compile_aux_clauses(Module:Clause))
    ).

%! current_record(?Name, :Declaration) is nondet.
current_record(Name, Module:Declaration) :- declared(Name, Module, Declaration).

%! current_record_predicate(?Name, :Indicator) is nondet.
current_record_predicate(Name, Module:Indicator) :-
    declared(Name, Module, Declaration),
    Declaration =.. [_|Written],
    maplist(field, Written, Fields),
    distinct(Functor/Arity, (
        ( whole(Name, Fields, Clause) ; accessor(Name, Fields, Clause) ),
        ( Clause = (Head :- _) -> true ; Head = Clause ),
        functor(Head, Functor, Arity)
    )),
    Indicator = Functor/Arity.

field(Typed = Default, field(Name, Type, Default)) :- !, field(Typed, field(Name, Type, _)).
field(Name:Type, field(Name, Type, _)) :- !, must_be(atom, Name).
field(Name, field(Name, any, _)) :- must_be(atom, Name).

head(Parts, Arguments, Head) :- atomic_list_concat(Parts, '_', Name), Head =.. [Name|Arguments].

whole(Name, Fields, Head) :-
    maplist(arg(3), Fields, Defaults),
    Record =.. [Name|Defaults],
    head([default, Name], [Record], Head).
whole(Name, Fields, (Head :- nonvar(Term), Term = Record, maplist('library(record)':fits, Types, Values))) :-
    maplist(arg(2), Fields, Types),
    same_length(Fields, Values),
    Record =.. [Name|Values],
    head([is, Name], [Term], Head).
whole(Name, _, (Head :- Default, Set)) :-
    ( Extra = [] ; Extra = [_] ),
    head([make, Name], [Settings, Record|Extra], Head),
    head([default, Name], [Empty], Default),
    head([set, Name, fields], [Settings, Empty, Record|Extra], Set).
whole(Name, _, (Head :- 'library(record)':set_all(Settings, Module:Setter, Old, New, Rest))) :-
    atomic_list_concat([set, Name, field], '_', Setter),
    ( Rest = [], Extra = [] ; Extra = [Rest] ),
    head([set, Name, fields], [Settings, Old, New|Extra], Head),
    ( prolog_load_context(module, Module) -> true ; Module = user ).

accessor(Name, Fields, Clause) :-
    nth1(Index, Fields, field(Field, Type, _)),
    same_length(Fields, Values),
    nth1(Index, Values, Value, Others),
    nth1(Index, NewValues, Given, Others),
    Old =.. [Name|Values],
    New =.. [Name|NewValues],
    Setting =.. [Field, Given],
    Check = must_be(Type, Given),
    member(shape(Parts, Arguments, Body), [
        shape([Name, Field], [Old, Value], true),
        shape([Name, data], [Field, Old, Value], true),
        shape([set, Field, of, Name], [Given, Old, New], Check),
        shape([set, Field, of, Name], [Given, Record], (Check, setarg(Index, Record, Given))),
        shape([nb_set, Field, of, Name], [Given, Record], (Check, nb_setarg(Index, Record, Given))),
        shape([set, Name, field], [Setting, Old, New], Check)
    ]),
    head(Parts, Arguments, Head),
    Clause = (Head :- Body).

fits(Type, Value) :- ( var(Value) -> true ; is_of_type(Type, Value) ).

set_all([], _, Record, Record, []).
set_all([Setting|Settings], Setter, Old, New, Rest) :-
    (   call(Setter, Setting, Old, Next)
    ->  set_all(Settings, Setter, Next, New, Rest)
    ;   Rest = [Setting|Later],
        set_all(Settings, Setter, Old, New, Later)
    ).
