:- module('$tries', [
    trie_new/1, trie_destroy/1, is_trie/1, trie_insert/2, trie_insert/3, trie_update/3, trie_lookup/3, trie_delete/3,
    trie_gen/2, trie_gen/3, trie_gen_compiled/2, trie_gen_compiled/3, current_trie/1, trie_property/2, trie_insert/4,
    trie_term/2
]).

% Keys that are variants have the same hash, so the clause index finds them.
:- dynamic(live/1).
:- dynamic(entry/4).

%! trie_new(-Trie) is det.
trie_new('$trie'(Number)) :- flag('$tries', Number, Number + 1), assertz(live(Number)).

%! is_trie(@Term) is semidet.
is_trie(Term) :- ground(Term), Term = '$trie'(Number), live(Number).

%! trie_destroy(+Trie) is det.
trie_destroy(Trie) :- number_of(Trie, Number), retractall(entry(_, Number, _, _)), retractall(live(Number)).

%! trie_insert(+Trie, +Key) is semidet.
trie_insert(Trie, Key) :- trie_insert(Trie, Key, true).

%! trie_insert(+Trie, +Key, +Value) is semidet.
trie_insert(Trie, Key, Value) :-
    place(Trie, Key, Number, Hash),
    (   value(Number, Hash, Key, Old)
    ->  Old \=@= Value,
        permission_error(modify, trie_key, Key)
    ;   add(Number, Hash, Key, Value)
    ).

%! trie_insert(+Trie, +Key, +Value, -Handle) is semidet.
trie_insert(Trie, Key, Value, Handle) :-
    trie_insert(Trie, Key, Value),
    place(Trie, Key, Number, Hash),
    stored(Number, Hash, Key, _, Handle).

%! trie_term(+Handle, -Key) is det.
trie_term(Handle, Key) :- clause(entry(_, _, Held, _), true, Handle), Key = Held.

%! trie_update(+Trie, +Key, +Value) is det.
trie_update(Trie, Key, Value) :-
    place(Trie, Key, Number, Hash),
    ( stored(Number, Hash, Key, _, Reference) -> erase(Reference) ; true ),
    add(Number, Hash, Key, Value).

%! trie_lookup(+Trie, +Key, -Value) is semidet.
trie_lookup(Trie, Key, Value) :- place(Trie, Key, Number, Hash), value(Number, Hash, Key, Value).

%! trie_delete(+Trie, +Key, ?Value) is semidet.
trie_delete(Trie, Key, Value) :-
    place(Trie, Key, Number, Hash),
    stored(Number, Hash, Key, Value, Reference),
    erase(Reference).

%! trie_gen(+Trie, ?Key) is nondet.
trie_gen(Trie, Key) :- trie_gen(Trie, Key, _).

%! trie_gen(+Trie, ?Key, -Value) is nondet.
trie_gen(Trie, Key, Value) :- number_of(Trie, Number), entry(_, Number, Key, Value).

%! trie_gen_compiled(+Trie, ?Key) is nondet.
trie_gen_compiled(Trie, Key) :- trie_gen(Trie, Key, _).

%! trie_gen_compiled(+Trie, ?Key, -Value) is nondet.
trie_gen_compiled(Trie, Key, Value) :- trie_gen(Trie, Key, Value).

%! current_trie(?Trie) is nondet.
current_trie('$trie'(Number)) :- live(Number).

%! trie_property(?Trie, ?Property) is nondet.
trie_property(Trie, value_count(Count)) :- current_trie(Trie), aggregate_all(count, trie_gen(Trie, _, _), Count).

number_of(Trie, Number) :-
    ( is_trie(Trie) -> arg(1, Trie, Number) ; must_be(nonvar, Trie), type_error(trie, Trie) ).

place(Trie, Key, Number, Hash) :-
    number_of(Trie, Number),
    ( acyclic_term(Key) -> true ; type_error(acyclic_term, Key) ),
    ( ( ground(Key) ; term_attvars(Key, []) ) -> true ; type_error(free_of_attvar, Key) ),
    variant_hash(Number-Key, Hash).

value(Number, Hash, Key, Value) :- entry(Hash, Number, Held, Found), Held =@= Key, !, Value = Found.

stored(Number, Hash, Key, Value, Reference) :-
    clause(entry(Hash, Number, Held, Found), true, Reference),
    Held =@= Key,
    !,
    Value = Found.

add(Number, Hash, Key, Value) :- copy_term(Value, Apart), assertz(entry(Hash, Number, Key, Apart)).
