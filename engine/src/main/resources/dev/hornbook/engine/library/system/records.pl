:- module('$records', [
    recorda/2, recorda/3, recordz/2, recordz/3, recorded/2, recorded/3, instance/2, current_key/1
]).

:- dynamic record/3.

%! recorda(+Key, +Term) is det.
recorda(Key, Term) :- recorda(Key, Term, _).

%! recorda(+Key, +Term, -Reference) is det.
recorda(Key, Term, Reference) :- key(Key, Index, General), entry(Index, General, Term, Entry), asserta(Entry, Reference).

%! recordz(+Key, +Term) is det.
recordz(Key, Term) :- recordz(Key, Term, _).

%! recordz(+Key, +Term, -Reference) is det.
recordz(Key, Term, Reference) :- key(Key, Index, General), entry(Index, General, Term, Entry), assertz(Entry, Reference).

% A clause has no attributes, so its body puts them back.
entry(Index, General, Term, Entry) :-
    (   ( ground(Term) ; term_attvars(Term, []) )
    ->  Entry = record(Index, General, Term)
    ;   term_attvars(Term, Variables),
        maplist(get_attrs, Variables, Attributes),
        Entry = (record(Index, General, Copy) :- maplist(put_attrs, Variables, Attributes), Copy = Term)
    ).

%! recorded(?Key, ?Term) is nondet.
recorded(Key, Term) :-
    ( var(Key) -> record(_, Key, Term) ; key(Key, Index, _), record(Index, _, Term) ).

%! recorded(?Key, ?Term, ?Reference) is nondet.
recorded(Key, Term, Reference) :-
    ( var(Key) -> General = Key ; key(Key, Index, General) ),
    ( var(Reference) -> true ; is_record(Reference) ),
    clause(record(Index, General, Term), Restore, Reference),
    ( Restore == true -> true ; call(Restore) ).

%! instance(+Reference, -Term) is semidet.
instance(Reference, Term) :-
    (   is_record(Reference)
    ->  recorded(_, Term, Reference)
    ;   clause_property(Reference, predicate(Module:Name/Arity)),
        functor(Head, Name, Arity),
        clause(Module:Head, Body, Reference),
        Term = (Head :- Body)
    ).

is_record(Reference) :- clause_property(Reference, predicate('$records':record/3)).

%! current_key(?Key) is nondet.
current_key(Key) :-
    findall(Index, record(Index, _, _), All),
    list_to_set(All, Indexes),
    member(Index, Indexes),
    once(record(Index, Key, _)).

% Of a compound key, only the name and arity count.
key(Key, Index, General) :-
    (   ( atom(Key) ; integer(Key) ; Key == [] )
    ->  Index = Key,
        General = Key
    ;   compound(Key)
    ->  compound_name_arity(Key, Name, Arity),
        compound_name_arity(General, Name, Arity),
        Index = Name/Arity
    ;   must_be(nonvar, Key),
        type_error(key, Key)
    ).
