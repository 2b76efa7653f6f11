:- module(operators, [push_operators/1, push_operators/2, pop_operators/0, pop_operators/1, push_op/3]).

:- meta_predicate push_operators(:).
:- meta_predicate push_operators(:, -).
:- meta_predicate push_op(+, +, :).

:- thread_local pushed/1.

%! push_operators(:Operators) is det.
push_operators(Operators) :- push_operators(Operators, Undo), asserta(pushed(Undo)).

%! push_operators(:Operators, -Undo) is det.
push_operators(Module:Operators, Undo) :- must_be(list, Operators), foldl(define(Module), Operators, [], Undo).

%! push_op(+Priority, +Type, :Name) is det.
push_op(Priority, Type, Module:Name) :-
    ( retract(pushed(Earlier)) -> true ; Earlier = [] ),
    define(Module, op(Priority, Type, Name), Earlier, Undo),
    asserta(pushed(Undo)).

define(Context, op(Priority, Type, Qualified), Earlier, Undo) :-
    strip_module(Context:Qualified, Module, Names),
    ( is_list(Names) -> List = Names ; List = [Names] ),
    foldl(define_one(Module, Priority, Type), List, Earlier, Undo).

define_one(Module, Priority, Type, Name, Earlier, [Old|Earlier]) :-
    (   place(Type, Place),
        current_op(OldPriority, OldType, Module:Name),
        place(OldType, Place)
    ->  Old = op(OldPriority, OldType, Module:Name)
    ;   Old = op(0, Type, Module:Name)
    ),
    op(Priority, Type, Module:Name).

place(Type, Place) :- ( atom_length(Type, 3) -> Place = infix ; sub_atom(Type, Place, _, _, f) ).

%! pop_operators is det.
pop_operators :- ( retract(pushed(Undo)) -> pop_operators(Undo) ; true ).

%! pop_operators(+Undo) is det.
pop_operators(Undo) :- maplist(call, Undo).
