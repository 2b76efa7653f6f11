:- module(nb_set, [
    empty_nb_set/1, add_nb_set/2, add_nb_set/3, nb_set_to_list/2, gen_nb_set/2, size_nb_set/2
]).

% nb_set(Buckets, Size) is a hash table. A bucket is a chain of cell(Key, Next) that ends in [].

%! empty_nb_set(?Set) is semidet.
empty_nb_set(Set) :-
    (   var(Set)
    ->  buckets(16, Buckets),
        Set = nb_set(Buckets, 0)
    ;   size_nb_set(Set, 0)
    ).

buckets(Count, Buckets) :-
    length(Chains, Count),
    maplist(=([]), Chains),
    Buckets =.. [buckets|Chains].

%! add_nb_set(+Key, +Set) is det.
add_nb_set(Key, Set) :- add_nb_set(Key, Set, _).

%! add_nb_set(+Key, +Set, ?New) is semidet.
add_nb_set(Key, Set, New) :-
    Set = nb_set(Buckets, Size),
    (   free_place(Key, Buckets, Index, Holder)
    ->  New = true,
        nb_setarg(Index, Holder, cell(Key, [])),
        Larger is Size + 1,
        nb_setarg(2, Set, Larger),
        functor(Buckets, _, Count),
        ( Larger > Count -> grow(Set, Count) ; true )
    ;   New = false
    ).

% Finds the argument that ends the chain of Key, and fails if Key is on the way.
free_place(Key, Buckets, Index, Holder) :-
    (   ground(Key)
    ->  term_hash(Key, Hash)
    ;   copy_term_nat(Key, Shape),
        term_variables(Shape, Variables),
        maplist(=([]), Variables),
        term_hash(Shape, Hash)
    ),
    functor(Buckets, _, Count),
    Bucket is Hash mod Count + 1,
    chain_end(Bucket, Buckets, Key, Index, Holder).

chain_end(Here, Term, Key, Index, Holder) :-
    arg(Here, Term, Cell),
    (   Cell = cell(Other, _)
    ->  Other \=@= Key,
        chain_end(2, Cell, Key, Index, Holder)
    ;   Index = Here,
        Holder = Term
    ).

grow(Set, Count) :-
    findall(Key, element(Set, Key), Keys),
    More is 4 * Count,
    buckets(More, Empty),
    nb_setarg(1, Set, Empty),
    arg(1, Set, Buckets),
    forall(( member(Key, Keys), free_place(Key, Buckets, Index, Holder) ), nb_setarg(Index, Holder, cell(Key, []))).

element(nb_set(Buckets, _), Key) :- arg(_, Buckets, Chain), in_chain(Chain, Key).

in_chain(cell(First, Next), Key) :- ( Key = First ; in_chain(Next, Key) ).

%! nb_set_to_list(+Set, -List) is det.
nb_set_to_list(Set, List) :-
    findall(Key, element(Set, Key), Keys),
    sort(Keys, List).

%! gen_nb_set(+Set, ?Key) is nondet.
gen_nb_set(Set, Key) :-
    nb_set_to_list(Set, List),
    member(Key, List).

%! size_nb_set(+Set, -Size) is det.
size_nb_set(nb_set(_, Size), Size).
