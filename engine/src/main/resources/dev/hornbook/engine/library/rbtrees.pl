:- module(rbtrees, [
    rb_new/1, rb_empty/1, rb_lookup/3, rb_in/3, rb_min/3, rb_max/3, rb_next/4, rb_previous/4, rb_update/4,
    rb_update/5, rb_apply/4, rb_insert/4, rb_insert_new/4, rb_delete/3, rb_delete/4, rb_del_min/4, rb_del_max/4,
    rb_visit/2, rb_keys/2, rb_size/2, rb_map/2, rb_map/3, rb_partial_map/4, rb_fold/4, rb_clone/3, list_to_rbtree/2,
    ord_list_to_rbtree/2, is_rbtree/1
]).

:- meta_predicate rb_apply(+, +, 2, -).
:- meta_predicate rb_map(?, 1).
:- meta_predicate rb_map(+, 2, -).
:- meta_predicate rb_partial_map(+, +, 2, -).
:- meta_predicate rb_fold(3, +, +, -).

% A tree is t(Nil, Root). A node is red(Left, Key, Value, Right) or black(Left, Key, Value, Right).
% Nil is black('', _, _, ''), so a node is a leaf exactly when its left side is ''.

%! rb_new(-Tree) is det.
rb_new(t(Nil, Nil)) :- Nil = black('', _, _, '').

%! rb_empty(?Tree) is semidet.
rb_empty(Tree) :- rb_new(Tree).

parts(red(L, K, V, R), L, K, V, R).
parts(black(L, K, V, R), L, K, V, R) :- L \== ''.

% Old and New have the same colour; it fails for a leaf.
alike(red(L, K, V, R), L, K, V, R, red(L1, K, V1, R1), L1, V1, R1).
alike(black(L, K, V, R), L, K, V, R, black(L1, K, V1, R1), L1, V1, R1) :- L \== ''.

%! rb_lookup(+Key, -Value, +Tree) is semidet.
rb_lookup(Key, Value, t(_, Root)) => lookup(Root, Key, Value).

lookup(Node, Key, Value) :-
    parts(Node, L, K, V, R),
    compare(Order, Key, K),
    ( Order == (<) -> lookup(L, Key, Value) ; Order == (>) -> lookup(R, Key, Value) ; Value = V ).

%! rb_in(?Key, ?Value, +Tree) is nondet.
rb_in(Key, Value, t(_, Root)) => ( ground(Key) -> lookup(Root, Key, Value) ; entry(Root, Key, Value) ).

entry(Node, Key, Value) :-
    parts(Node, L, K, V, R),
    ( entry(L, Key, Value) ; Key = K, Value = V ; entry(R, Key, Value) ).

%! rb_min(+Tree, -Key, -Value) is semidet.
rb_min(t(_, Root), Key, Value) => least(Root, K, V), Key = K, Value = V.

least(Node, Key, Value) :- parts(Node, L, K, V, _), ( least(L, Key, Value) -> true ; Key = K, Value = V ).

%! rb_max(+Tree, -Key, -Value) is semidet.
rb_max(t(_, Root), Key, Value) => greatest(Root, K, V), Key = K, Value = V.

greatest(Node, Key, Value) :- parts(Node, _, K, V, R), ( greatest(R, Key, Value) -> true ; Key = K, Value = V ).

%! rb_next(+Tree, +Key, -Next, -Value) is semidet.
rb_next(t(_, Root), Key, Next, Value) => after(Root, Key, none, Found), Found = Next-Value.

after(Node, Key, Above, Found) :-
    parts(Node, L, K, V, R),
    (   Key @< K
    ->  after(L, Key, K-V, Found)
    ;   Key @> K
    ->  after(R, Key, Above, Found)
    ;   least(R, Next, Value)
    ->  Found = Next-Value
    ;   Found = Above
    ).

%! rb_previous(+Tree, +Key, -Previous, -Value) is semidet.
rb_previous(t(_, Root), Key, Previous, Value) => before(Root, Key, none, Found), Found = Previous-Value.

before(Node, Key, Below, Found) :-
    parts(Node, L, K, V, R),
    (   Key @< K
    ->  before(L, Key, Below, Found)
    ;   Key @> K
    ->  before(R, Key, K-V, Found)
    ;   greatest(L, Previous, Value)
    ->  Found = Previous-Value
    ;   Found = Below
    ).

%! rb_update(+Tree, +Key, ?New, -NewTree) is semidet.
rb_update(Tree, Key, New, NewTree) :- rb_update(Tree, Key, _, New, NewTree).

%! rb_update(+Tree, +Key, ?Old, ?New, -NewTree) is semidet.
rb_update(t(Nil, Root), Key, Old, New, NewTree) =>
    NewTree = t(Nil, NewRoot),
    update(Root, Key, Old, New, NewRoot).

update(Node, Key, Old, New, Changed) :-
    alike(Node, L, K, V, R, Changed, L1, V1, R1),
    compare(Order, Key, K),
    (   Order == (<)
    ->  V1 = V, R1 = R, update(L, Key, Old, New, L1)
    ;   Order == (>)
    ->  V1 = V, L1 = L, update(R, Key, Old, New, R1)
    ;   L1 = L, R1 = R, Old = V, V1 = New
    ).

%! rb_apply(+Tree, +Key, :Goal, -NewTree) is nondet.
rb_apply(Tree, Key, Goal, NewTree) :-
    rb_update(Tree, Key, Old, New, NewTree),
    call(Goal, Old, New).

%! rb_insert(+Tree, +Key, ?Value, -NewTree) is det.
rb_insert(t(Nil, Root), Key, Value, NewTree) =>
    insert(Root, Key, Value, Nil, replace, Grown),
    blacken(Grown, NewRoot),
    NewTree = t(Nil, NewRoot).

%! rb_insert_new(+Tree, +Key, ?Value, -NewTree) is semidet.
rb_insert_new(t(Nil, Root), Key, Value, NewTree) =>
    insert(Root, Key, Value, Nil, refuse, Grown),
    blacken(Grown, NewRoot),
    NewTree = t(Nil, NewRoot).

insert(red(L, K, V, R), Key, Value, Nil, IfPresent, Node) :-
    compare(Order, Key, K),
    (   Order == (<)
    ->  Node = red(New, K, V, R), insert(L, Key, Value, Nil, IfPresent, New)
    ;   Order == (>)
    ->  Node = red(L, K, V, New), insert(R, Key, Value, Nil, IfPresent, New)
    ;   IfPresent == replace, Node = red(L, K, Value, R)
    ).
insert(black(L, K, V, R), Key, Value, Nil, IfPresent, Node) :-
    (   L == ''
    ->  Node = red(Nil, Key, Value, Nil)
    ;   compare(Order, Key, K),
        (   Order == (<)
        ->  insert(L, Key, Value, Nil, IfPresent, New), mend_left(New, K, V, R, Node)
        ;   Order == (>)
        ->  insert(R, Key, Value, Nil, IfPresent, New), mend_right(New, K, V, L, Node)
        ;   IfPresent == replace, Node = black(L, K, Value, R)
        )
    ).

% Builds a black node, unless one side has two reds in a row: those become a red node with black children.
mend_left(red(red(A, K1, V1, B), K2, V2, C), K, V, D, Node) :- !,
    Node = red(black(A, K1, V1, B), K2, V2, black(C, K, V, D)).
mend_left(red(A, K1, V1, red(B, K2, V2, C)), K, V, D, Node) :- !,
    Node = red(black(A, K1, V1, B), K2, V2, black(C, K, V, D)).
mend_left(L, K, V, R, black(L, K, V, R)).

mend_right(red(red(B, K1, V1, C), K2, V2, D), K, V, A, Node) :- !,
    Node = red(black(A, K, V, B), K1, V1, black(C, K2, V2, D)).
mend_right(red(B, K1, V1, red(C, K2, V2, D)), K, V, A, Node) :- !,
    Node = red(black(A, K, V, B), K1, V1, black(C, K2, V2, D)).
mend_right(R, K, V, L, black(L, K, V, R)).

blacken(red(L, K, V, R), black(L, K, V, R)).
blacken(black(L, K, V, R), black(L, K, V, R)).

%! rb_delete(+Tree, +Key, -NewTree) is semidet.
rb_delete(Tree, Key, NewTree) :- rb_delete(Tree, Key, _, NewTree).

%! rb_delete(+Tree, +Key, -Value, -NewTree) is semidet.
rb_delete(t(Nil, Root), Key, Value, NewTree) =>
    remove(Root, Key, Value, Rest, _),
    blacken(Rest, NewRoot),
    NewTree = t(Nil, NewRoot).

% Short is true if the paths through Rest have one black node fewer than before.
remove(Node, Key, Value, Rest, Short) :-
    parts(Node, L, K, V, R),
    functor(Node, Colour, _),
    compare(Order, Key, K),
    (   Order == (<)
    ->  remove(L, Key, Value, New, Lower),
        rejoin_left(Lower, Colour, New, K, V, R, Rest, Short)
    ;   Order == (>)
    ->  remove(R, Key, Value, New, Lower),
        rejoin_right(Lower, Colour, L, K, V, New, Rest, Short)
    ;   Value = V,
        (   least(R, NextKey, NextValue)
        ->  remove(R, NextKey, _, New, Lower),
            rejoin_right(Lower, Colour, L, NextKey, NextValue, New, Rest, Short)
        ;   Colour == red
        ->  Rest = L, Short = false
        ;   absorb(L, Rest, Short)
        )
    ).

% Makes up for a lost black node by blackening a red one, if there is one.
absorb(red(L, K, V, R), black(L, K, V, R), false).
absorb(black(L, K, V, R), black(L, K, V, R), true).

node(red, L, K, V, R, red(L, K, V, R)).
node(black, L, K, V, R, black(L, K, V, R)).

rejoin_left(false, Colour, L, K, V, R, Node, false) :- node(Colour, L, K, V, R, Node).
rejoin_left(true, Colour, L, K, V, R, Node, Short) :-
    (   R = black(A, RK, RV, B)
    ->  mend_right(red(A, RK, RV, B), K, V, L, Mended),
        settle(Colour, Mended, Node, Short)
    ;   R = red(A, RK, RV, B),
        rejoin_left(true, red, L, K, V, A, Inner, _),
        Node = black(Inner, RK, RV, B), Short = false
    ).

rejoin_right(false, Colour, L, K, V, R, Node, false) :- node(Colour, L, K, V, R, Node).
rejoin_right(true, Colour, L, K, V, R, Node, Short) :-
    (   L = black(A, LK, LV, B)
    ->  mend_left(red(A, LK, LV, B), K, V, R, Mended),
        settle(Colour, Mended, Node, Short)
    ;   L = red(A, LK, LV, B),
        rejoin_right(true, red, B, K, V, R, Inner, _),
        Node = black(A, LK, LV, Inner), Short = false
    ).

settle(red, Node, Node, false).
settle(black, Mended, Node, Short) :- absorb(Mended, Node, Short).

%! rb_del_min(+Tree, -Key, -Value, -NewTree) is semidet.
rb_del_min(Tree, Key, Value, NewTree) :- rb_min(Tree, Key, Value), rb_delete(Tree, Key, NewTree).

%! rb_del_max(+Tree, -Key, -Value, -NewTree) is semidet.
rb_del_max(Tree, Key, Value, NewTree) :- rb_max(Tree, Key, Value), rb_delete(Tree, Key, NewTree).

%! rb_visit(+Tree, -Pairs) is det.
rb_visit(t(_, Root), Pairs) => pairs(Root, Pairs, []).

pairs(Node, Pairs, Tail) :-
    ( parts(Node, L, K, V, R) -> pairs(L, Pairs, [K-V|More]), pairs(R, More, Tail) ; Pairs = Tail ).

%! rb_keys(+Tree, -Keys) is det.
rb_keys(Tree, Keys) :- rb_visit(Tree, Pairs), pairs_keys(Pairs, Keys).

%! rb_size(+Tree, -Size) is det.
rb_size(Tree, Size) :- rb_visit(Tree, Pairs), length(Pairs, Size).

%! rb_map(+Tree, :Goal) is semidet.
rb_map(t(_, Root), Goal) => check(Root, Goal).

check(Node, Goal) :- ( parts(Node, L, _, V, R) -> once(call(Goal, V)), check(L, Goal), check(R, Goal) ; true ).

%! rb_map(+Tree, :Goal, -NewTree) is nondet.
rb_map(t(Nil, Root), Goal, NewTree) => NewTree = t(Nil, NewRoot), map(Root, Goal, NewRoot).

map(Node, Goal, Mapped) :-
    (   alike(Node, L, _, V, R, Copy, L1, V1, R1)
    ->  Mapped = Copy,
        call(Goal, V, V1),
        map(L, Goal, L1),
        map(R, Goal, R1)
    ;   Mapped = Node
    ).

%! rb_partial_map(+Tree, +Keys, :Goal, -NewTree) is nondet.
rb_partial_map(t(Nil, Root), Keys, Goal, NewTree) => foldl(apply_at(Goal), Keys, t(Nil, Root), NewTree).

apply_at(Goal, Key, Tree, NewTree) :- rb_apply(Tree, Key, Goal, NewTree).

%! rb_fold(:Goal, +Tree, +Start, -End) is nondet.
rb_fold(Goal, Tree, Start, End) :- rb_visit(Tree, Pairs), foldl(Goal, Pairs, Start, End).

%! rb_clone(+Tree, -Clone, -Pairs) is det.
rb_clone(Tree, Clone, Pairs) :- rb_map(Tree, unrelated, Clone), rb_visit(Clone, Pairs).

unrelated(_, _).

%! list_to_rbtree(+Pairs, -Tree) is det.
list_to_rbtree(Pairs, Tree) :- sort(Pairs, Sorted), ord_list_to_rbtree(Sorted, Tree).

%! ord_list_to_rbtree(+Pairs, -Tree) is det.
ord_list_to_rbtree(Pairs, Tree) :-
    must_be(list, Pairs),
    rb_new(t(Nil, _)),
    length(Pairs, Count),
    Levels is max(1, msb(max(Count, 1))),
    build(Count, Levels, Nil, Pairs, [], Root),
    Tree = t(Nil, Root).

% All levels but the lowest are full, and they are black.
build(0, _, Nil, Pairs, Pairs, Nil) :- !.
build(Count, Levels, Nil, Pairs, Rest, Node) :-
    After is Count >> 1,
    Before is Count - After - 1,
    Below is Levels - 1,
    build(Before, Below, Nil, Pairs, [K-V|More], L),
    build(After, Below, Nil, More, Rest, R),
    ( Levels > 0 -> Node = black(L, K, V, R) ; Node = red(L, K, V, R) ).

%! is_rbtree(@Term) is semidet.
is_rbtree(Term) :-
    nonvar(Term),
    Term = t(_, Root),
    black_height(Root, black, _),
    rb_keys(Term, Keys),
    is_ordset(Keys).

black_height(black(L, _, _, _), _, Height), L == '' => Height = 0.
black_height(black(L, _, _, R), _, Height) =>
    black_height(L, black, Below),
    black_height(R, black, Below),
    Height is Below + 1.
black_height(red(L, _, _, R), black, Height) =>
    black_height(L, red, Height),
    black_height(R, red, Height).
black_height(_, _, _) => fail.
