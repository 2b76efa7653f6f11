:- module(hashtable, [
    ht_new/1, ht_is_hashtable/1, ht_size/2, ht_put/3, ht_put/5, ht_put_new/3, ht_update/4, ht_get/3, ht_del/3,
    ht_gen/3, ht_pairs/2, ht_keys/2
]).

% A table is ht(Size, Buckets). Each argument of Buckets is a list of Key-Value. All changes are undone on backtracking.

%! ht_new(-Table) is det.
ht_new(ht(0, buckets([], [], [], []))).

%! ht_is_hashtable(@Term) is semidet.
ht_is_hashtable(Term) :- nonvar(Term), Term = ht(Size, Buckets), integer(Size), compound(Buckets).

%! ht_size(+Table, -Size) is det.
ht_size(ht(Size, _), Size).

%! ht_put(+Table, +Key, ?Value) is det.
ht_put(Table, Key, Value) :- ht_put(Table, Key, Value, _, _).

%! ht_put(+Table, +Key, ?Value, ?IfNew, -Old) is det.
ht_put(Table, Key, Value, IfNew, Old) :-
    bucket(Table, Key, Buckets, Index, Pairs),
    (   take(Pairs, Key, Found, Others)
    ->  Old = Found,
        setarg(Index, Buckets, [Key-Value|Others])
    ;   Old = IfNew,
        setarg(Index, Buckets, [Key-Value|Pairs]),
        resize(Table, 1)
    ).

%! ht_put_new(+Table, +Key, ?Value) is semidet.
ht_put_new(Table, Key, Value) :- \+ ht_get(Table, Key, _), ht_put(Table, Key, Value).

%! ht_update(+Table, +Key, ?Old, ?New) is semidet.
ht_update(Table, Key, Old, New) :- ht_get(Table, Key, Old), ht_put(Table, Key, New).

%! ht_get(+Table, +Key, ?Value) is semidet.
ht_get(Table, Key, Value) :- bucket(Table, Key, _, _, Pairs), take(Pairs, Key, Found, _), Value = Found.

%! ht_del(+Table, +Key, ?Value) is semidet.
ht_del(Table, Key, Value) :-
    bucket(Table, Key, Buckets, Index, Pairs),
    take(Pairs, Key, Found, Others),
    Value = Found,
    setarg(Index, Buckets, Others),
    resize(Table, -1).

%! ht_gen(+Table, ?Key, ?Value) is nondet.
ht_gen(ht(_, Buckets), Key, Value) :- arg(_, Buckets, Pairs), member(Key-Value, Pairs).

%! ht_pairs(?Table, ?Pairs) is det.
ht_pairs(Table, Pairs) :-
    (   var(Table)
    ->  must_be(list, Pairs), ht_new(Table), maplist(put_pair(Table), Pairs)
    ;   all_pairs(Table, All), keysort(All, Pairs)
    ).

%! ht_keys(+Table, -Keys) is det.
ht_keys(Table, Keys) :- all_pairs(Table, All), pairs_keys(All, Found), sort(Found, Keys).

put_pair(Table, Key-Value) :- ht_put(Table, Key, Value).

all_pairs(ht(_, Buckets), Pairs) :- Buckets =.. [_|Lists], append(Lists, Pairs).

bucket(Table, Key, Buckets, Index, Pairs) :-
    ( ht_is_hashtable(Table) -> true ; var(Table) -> instantiation_error(Table) ; type_error(hashtable, Table) ),
    term_hash(Key, Hash),
    ( var(Hash) -> instantiation_error(Key) ; true ),
    arg(2, Table, Buckets),
    functor(Buckets, _, Count),
    Index is Hash mod Count + 1,
    arg(Index, Buckets, Pairs).

take([Pair|Pairs], Key, Value, Others) :-
    Pair = Stored-Found,
    ( Stored == Key -> Value = Found, Others = Pairs ; Others = [Pair|Rest], take(Pairs, Key, Value, Rest) ).

resize(Table, Change) :-
    Table = ht(Old, Buckets),
    Size is Old + Change,
    functor(Buckets, _, Count),
    (   Size > Count
    ->  all_pairs(Table, Pairs),
        Larger is 4 * Count,
        length(Empty, Larger),
        maplist(=([]), Empty),
        New =.. [buckets|Empty],
        setarg(1, Table, 0),
        setarg(2, Table, New),
        maplist(put_pair(Table), Pairs)
    ;   setarg(1, Table, Size)
    ).
