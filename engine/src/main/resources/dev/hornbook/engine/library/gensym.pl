:- module(gensym, [
    gensym/2, reset_gensym/1, reset_gensym/0
]).

:- dynamic counter/2.

%! gensym(+Base, -Atom) is det.
gensym(Base, Atom) :-
    atom_concat(Base, '', Key),
    ( retract(counter(Key, Last)) -> Next is Last + 1 ; Next = 1 ),
    assertz(counter(Key, Next)),
    atom_concat(Key, Next, Atom).

%! reset_gensym(+Base) is det.
reset_gensym(Base) :-
    atom_concat(Base, '', Key),
    retractall(counter(Key, _)).

%! reset_gensym is det.
reset_gensym :- retractall(counter(_, _)).
