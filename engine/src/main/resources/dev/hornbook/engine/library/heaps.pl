:- module(heaps, [
    empty_heap/1, singleton_heap/3, add_to_heap/4, get_from_heap/4, delete_from_heap/4, min_of_heap/3,
    min_of_heap/5, heap_size/2, list_to_heap/2, heap_to_list/2, merge_heaps/3, is_heap/1
]).

% A pairing heap: heap(Tree, Size), where Tree is nil or t(Item, Priority, Subtrees).

%! empty_heap(?Heap) is semidet.
empty_heap(heap(nil, 0)).

%! singleton_heap(?Heap, ?Priority, ?Item) is semidet.
singleton_heap(heap(t(Item, Priority, []), 1), Priority, Item).

%! add_to_heap(+Heap, +Priority, ?Item, -NewHeap) is det.
add_to_heap(heap(Tree, Size), Priority, Item, heap(NewTree, NewSize)) :-
    meld(Tree, t(Item, Priority, []), NewTree),
    NewSize is Size + 1.

meld(nil, Tree, Tree).
meld(t(X, P, Xs), Other, Tree) :-
    (   Other = t(Y, Q, Ys)
    ->  ( P @< Q -> Tree = t(X, P, [Other|Xs]) ; Tree = t(Y, Q, [t(X, P, Xs)|Ys]) )
    ;   Tree = t(X, P, Xs)
    ).

%! get_from_heap(+Heap, ?Priority, ?Item, -NewHeap) is semidet.
get_from_heap(heap(t(Item, Priority, Subtrees), Size), Priority, Item, heap(Tree, NewSize)) :-
    pair_up(Subtrees, Tree),
    NewSize is Size - 1.

pair_up([], nil).
pair_up([First|Trees], Tree) :-
    (   Trees = [Second|More]
    ->  meld(First, Second, Pair),
        pair_up(More, Rest),
        meld(Pair, Rest, Tree)
    ;   Tree = First
    ).

%! delete_from_heap(+Heap, ?Priority, +Item, -NewHeap) is semidet.
delete_from_heap(Heap, Priority, Item, NewHeap) :-
    get_from_heap(Heap, P, X, Rest),
    (   P = Priority, X = Item
    ->  NewHeap = Rest
    ;   delete_from_heap(Rest, Priority, Item, Without),
        add_to_heap(Without, P, X, NewHeap)
    ).

%! min_of_heap(+Heap, ?Priority, ?Item) is semidet.
min_of_heap(heap(t(Item, Priority, _), _), Priority, Item).

%! min_of_heap(+Heap, ?Priority1, ?Item1, ?Priority2, ?Item2) is semidet.
min_of_heap(Heap, Priority1, Item1, Priority2, Item2) :-
    get_from_heap(Heap, Priority1, Item1, Rest),
    min_of_heap(Rest, Priority2, Item2).

%! heap_size(+Heap, -Size) is det.
heap_size(heap(_, Size), Size).

%! list_to_heap(+Pairs, -Heap) is det.
list_to_heap(Pairs, Heap) :- add_all(Pairs, heap(nil, 0), Heap).

add_all([], Heap, Heap).
add_all([Priority-Item|Pairs], Heap, Full) :-
    add_to_heap(Heap, Priority, Item, Next),
    add_all(Pairs, Next, Full).

%! heap_to_list(+Heap, -Pairs) is det.
heap_to_list(heap(Tree, _), Pairs) :- drain(Tree, Pairs).

drain(nil, []).
drain(t(Item, Priority, Subtrees), [Priority-Item|Pairs]) :-
    pair_up(Subtrees, Tree),
    drain(Tree, Pairs).

%! merge_heaps(+Heap1, +Heap2, -Heap) is det.
merge_heaps(heap(Tree1, Size1), heap(Tree2, Size2), heap(Tree, Size)) :-
    meld(Tree1, Tree2, Tree),
    Size is Size1 + Size2.

%! is_heap(@Term) is semidet.
is_heap(Term) :-
    nonvar(Term),
    Term = heap(Tree, Size),
    integer(Size),
    ( Tree == nil -> Size =:= 0 ; compound(Tree), arg(2, Tree, Least), ordered(Least, Tree, 0, Size) ).

ordered(Least, Tree, Before, Count) :-
    nonvar(Tree),
    Tree = t(_, Priority, Subtrees),
    Least @=< Priority,
    is_list(Subtrees),
    Next is Before + 1,
    foldl(ordered(Priority), Subtrees, Next, Count).
