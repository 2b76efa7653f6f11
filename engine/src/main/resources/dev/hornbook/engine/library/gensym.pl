:- module(gensym, [
    gensym/2, reset_gensym/1, reset_gensym/0
]).

% The counts are flags, since flag/3 is one step for all threads.

%! gensym(+Base, -Atom) is det.
gensym(Base, Atom) :-
    atom_concat('$gs_', Base, Key),
    flag(Key, Last, Last + 1),
    Next is Last + 1,
    atom_concat(Base, Next, Atom).

%! reset_gensym(+Base) is det.
reset_gensym(Base) :- atom_concat('$gs_', Base, Key), set_flag(Key, 0).

%! reset_gensym is det.
reset_gensym :- forall(( current_flag(Key), atom(Key), atom_concat('$gs_', _, Key) ), set_flag(Key, 0)).
