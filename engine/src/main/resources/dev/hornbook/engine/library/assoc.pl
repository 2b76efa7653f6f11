:- module(assoc, [
    empty_assoc/1, is_assoc/1, get_assoc/3, get_assoc/5, gen_assoc/3, put_assoc/4, del_assoc/4, del_min_assoc/4,
    del_max_assoc/4, min_assoc/3, max_assoc/3, list_to_assoc/2, ord_list_to_assoc/2, assoc_to_list/2,
    assoc_to_keys/2, assoc_to_values/2, map_assoc/2, map_assoc/3
]).

:- meta_predicate map_assoc(1, ?).
:- meta_predicate map_assoc(2, ?, ?).

% A tree is t or t(Key, Value, Tilt, Left, Right). Tilt is < if Left is deeper, > if Right is, and - if neither.

%! empty_assoc(?Assoc) is semidet.
empty_assoc(t).

%! is_assoc(@Term) is semidet.
is_assoc(Term) :-
    balanced(Term, _),
    assoc_to_keys(Term, Keys),
    is_ordset(Keys).

balanced(Tree, Depth) :-
    nonvar(Tree),
    (   Tree == t
    ->  Depth = 0
    ;   Tree = t(_, _, Tilt, Left, Right),
        balanced(Left, L),
        balanced(Right, R),
        abs(L - R) =< 1,
        tilt(L, R, Expected),
        Tilt == Expected,
        Depth is max(L, R) + 1
    ).

tilt(Left, Right, Tilt) :- ( Left > Right -> Tilt = (<) ; Left < Right -> Tilt = (>) ; Tilt = (-) ).

require_assoc(Term) :-
    (   var(Term)
    ->  instantiation_error(Term)
    ;   Term = t(_, _, _, _, _)
    ->  true
    ;   Term == t
    ->  true
    ;   type_error(assoc, Term)
    ).

%! get_assoc(+Key, +Assoc, -Value) is semidet.
get_assoc(Key, Assoc, Value) :-
    require_assoc(Assoc),
    lookup(Assoc, Key, Value).

lookup(t(K, V, _, Left, Right), Key, Value) :-
    compare(Order, Key, K),
    (   Order == (<)
    ->  lookup(Left, Key, Value)
    ;   Order == (>)
    ->  lookup(Right, Key, Value)
    ;   Value = V
    ).

%! get_assoc(+Key, +Assoc, ?Old, -NewAssoc, ?New) is semidet.
get_assoc(Key, t(K, V, Tilt, Left, Right), Old, NewAssoc, New) =>
    compare(Order, Key, K),
    (   Order == (<)
    ->  NewAssoc = t(K, V, Tilt, Changed, Right),
        get_assoc(Key, Left, Old, Changed, New)
    ;   Order == (>)
    ->  NewAssoc = t(K, V, Tilt, Left, Changed),
        get_assoc(Key, Right, Old, Changed, New)
    ;   Old = V,
        NewAssoc = t(K, New, Tilt, Left, Right)
    ).
get_assoc(_, t, _, _, _) => fail.

%! gen_assoc(?Key, +Assoc, ?Value) is nondet.
gen_assoc(Key, Assoc, Value) :-
    require_assoc(Assoc),
    ( ground(Key) -> lookup(Assoc, Key, Value) ; entry(Assoc, Key, Value) ).

entry(t(K, V, _, Left, Right), Key, Value) :-
    (   entry(Left, Key, Value)
    ;   Key = K, Value = V
    ;   entry(Right, Key, Value)
    ).

%! put_assoc(+Key, +Assoc, +Value, -NewAssoc) is det.
put_assoc(Key, Assoc, Value, NewAssoc) :-
    require_assoc(Assoc),
    insert(Assoc, Key, Value, NewAssoc, _).

insert(t, Key, Value, t(Key, Value, -, t, t), true).
insert(t(K, V, Tilt, Left, Right), Key, Value, Tree, Grew) :-
    compare(Order, Key, K),
    (   Order == (<)
    ->  insert(Left, Key, Value, New, Deeper),
        (   Deeper == true
        ->  lean_left(Tilt, K, V, New, Right, Tree),
            ( Tilt == (-) -> Grew = true ; Grew = false )
        ;   Tree = t(K, V, Tilt, New, Right), Grew = false
        )
    ;   Order == (>)
    ->  insert(Right, Key, Value, New, Deeper),
        (   Deeper == true
        ->  lean_right(Tilt, K, V, Left, New, Tree),
            ( Tilt == (-) -> Grew = true ; Grew = false )
        ;   Tree = t(K, V, Tilt, Left, New), Grew = false
        )
    ;   Tree = t(K, Value, Tilt, Left, Right), Grew = false
    ).

% Builds a node whose left side has gained one level on its right side since Tilt was true.
lean_left(>, K, V, Left, Right, t(K, V, -, Left, Right)).
lean_left(-, K, V, Left, Right, t(K, V, <, Left, Right)).
lean_left(<, K, V, t(LK, LV, Tilt, A, B), Right, Tree) :- turn_right(Tilt, LK, LV, A, B, K, V, Right, Tree).

lean_right(<, K, V, Left, Right, t(K, V, -, Left, Right)).
lean_right(-, K, V, Left, Right, t(K, V, >, Left, Right)).
lean_right(>, K, V, Left, t(RK, RV, Tilt, A, B), Tree) :- turn_left(Tilt, RK, RV, A, B, K, V, Left, Tree).

turn_right(<, LK, LV, A, B, K, V, C, t(LK, LV, -, A, t(K, V, -, B, C))).
turn_right(-, LK, LV, A, B, K, V, C, t(LK, LV, >, A, t(K, V, <, B, C))).
turn_right(>, LK, LV, A, t(MK, MV, Tilt, B, C), K, V, D, t(MK, MV, -, t(LK, LV, L, A, B), t(K, V, R, C, D))) :-
    tilts_after_double_turn(Tilt, L, R).

turn_left(>, RK, RV, B, C, K, V, A, t(RK, RV, -, t(K, V, -, A, B), C)).
turn_left(-, RK, RV, B, C, K, V, A, t(RK, RV, <, t(K, V, >, A, B), C)).
turn_left(<, RK, RV, t(MK, MV, Tilt, B, C), D, K, V, A, t(MK, MV, -, t(K, V, L, A, B), t(RK, RV, R, C, D))) :-
    tilts_after_double_turn(Tilt, L, R).

tilts_after_double_turn(<, -, >).
tilts_after_double_turn(-, -, -).
tilts_after_double_turn(>, <, -).

%! del_assoc(+Key, +Assoc, ?Value, -NewAssoc) is semidet.
del_assoc(Key, Assoc, Value, NewAssoc) :- remove(Assoc, Key, Value, NewAssoc, _).

remove(t(K, V, Tilt, Left, Right), Key, Value, Tree, Shrank) :-
    compare(Order, Key, K),
    (   Order == (<)
    ->  remove(Left, Key, Value, New, Lower),
        left_changed(Lower, Tilt, K, V, New, Right, Tree, Shrank)
    ;   Order == (>)
    ->  remove(Right, Key, Value, New, Lower),
        right_changed(Lower, Tilt, K, V, Left, New, Tree, Shrank)
    ;   Value = V,
        (   Left == t
        ->  Tree = Right, Shrank = true
        ;   Right == t
        ->  Tree = Left, Shrank = true
        ;   Tilt == (>)
        ->  remove_min(Right, NextK, NextV, New, Lower),
            right_changed(Lower, Tilt, NextK, NextV, Left, New, Tree, Shrank)
        ;   remove_max(Left, PriorK, PriorV, New, Lower),
            left_changed(Lower, Tilt, PriorK, PriorV, New, Right, Tree, Shrank)
        )
    ).

% A node that lost a level on one side is lower as a whole exactly when it ends up level.
left_changed(false, Tilt, K, V, Left, Right, t(K, V, Tilt, Left, Right), false).
left_changed(true, Tilt, K, V, Left, Right, Tree, Shrank) :-
    lean_right(Tilt, K, V, Left, Right, Tree),
    level(Tree, Shrank).

right_changed(false, Tilt, K, V, Left, Right, t(K, V, Tilt, Left, Right), false).
right_changed(true, Tilt, K, V, Left, Right, Tree, Shrank) :-
    lean_left(Tilt, K, V, Left, Right, Tree),
    level(Tree, Shrank).

level(t(_, _, Tilt, _, _), Level) :- ( Tilt == (-) -> Level = true ; Level = false ).

%! del_min_assoc(+Assoc, ?Key, ?Value, -NewAssoc) is semidet.
del_min_assoc(Assoc, Key, Value, NewAssoc) :- remove_min(Assoc, Key, Value, NewAssoc, _).

remove_min(t(K, V, Tilt, Left, Right), Key, Value, Tree, Shrank) :-
    (   Left == t
    ->  Key = K, Value = V, Tree = Right, Shrank = true
    ;   remove_min(Left, Key, Value, New, Lower),
        left_changed(Lower, Tilt, K, V, New, Right, Tree, Shrank)
    ).

%! del_max_assoc(+Assoc, ?Key, ?Value, -NewAssoc) is semidet.
del_max_assoc(Assoc, Key, Value, NewAssoc) :- remove_max(Assoc, Key, Value, NewAssoc, _).

remove_max(t(K, V, Tilt, Left, Right), Key, Value, Tree, Shrank) :-
    (   Right == t
    ->  Key = K, Value = V, Tree = Left, Shrank = true
    ;   remove_max(Right, Key, Value, New, Lower),
        right_changed(Lower, Tilt, K, V, Left, New, Tree, Shrank)
    ).

%! min_assoc(+Assoc, -Key, -Value) is semidet.
min_assoc(t(K, V, _, Left, _), Key, Value) => ( Left == t -> Key = K, Value = V ; min_assoc(Left, Key, Value) ).
min_assoc(t, _, _) => fail.

%! max_assoc(+Assoc, -Key, -Value) is semidet.
max_assoc(t(K, V, _, _, Right), Key, Value) => ( Right == t -> Key = K, Value = V ; max_assoc(Right, Key, Value) ).
max_assoc(t, _, _) => fail.

%! list_to_assoc(+Pairs, -Assoc) is det.
list_to_assoc(Pairs, Assoc) :-
    must_be(list, Pairs),
    keysort(Pairs, Sorted),
    ( from_ascending(Sorted, Tree) -> Assoc = Tree ; domain_error(unique_key_pairs, Pairs) ).

%! ord_list_to_assoc(+Pairs, -Assoc) is det.
ord_list_to_assoc(Pairs, Assoc) :-
    ( from_ascending(Pairs, Tree) -> Assoc = Tree ; domain_error(key_ordered_pairs, Pairs) ).

from_ascending(Pairs, Tree) :-
    pairs_keys(Pairs, Keys),
    is_ordset(Keys),
    length(Pairs, Count),
    build(Count, Pairs, [], Tree, _).

build(0, Pairs, Pairs, t, 0) :- !.
build(Count, Pairs, Rest, t(K, V, Tilt, Left, Right), Depth) :-
    Before is Count >> 1,
    After is Count - Before - 1,
    build(Before, Pairs, [K-V|More], Left, L),
    build(After, More, Rest, Right, R),
    tilt(L, R, Tilt),
    Depth is L + 1.

%! assoc_to_list(+Assoc, -Pairs) is det.
assoc_to_list(Assoc, Pairs) :- pairs(Assoc, Pairs, []).

pairs(t, Tail, Tail).
pairs(t(K, V, _, Left, Right), List, Tail) :- pairs(Left, List, [K-V|More]), pairs(Right, More, Tail).

%! assoc_to_keys(+Assoc, -Keys) is det.
assoc_to_keys(Assoc, Keys) :- keys(Assoc, Keys, []).

keys(t, Tail, Tail).
keys(t(K, _, _, Left, Right), List, Tail) :- keys(Left, List, [K|More]), keys(Right, More, Tail).

%! assoc_to_values(+Assoc, -Values) is det.
assoc_to_values(Assoc, Values) :- values(Assoc, Values, []).

values(t, Tail, Tail).
values(t(_, V, _, Left, Right), List, Tail) :- values(Left, List, [V|More]), values(Right, More, Tail).

%! map_assoc(:Goal, +Assoc) is nondet.
map_assoc(Goal, Assoc) :- assoc_to_values(Assoc, Values), maplist(Goal, Values).

%! map_assoc(:Goal, +Assoc, ?NewAssoc) is nondet.
map_assoc(Goal, Assoc, NewAssoc) :- require_assoc(Assoc), map(Assoc, Goal, NewAssoc).

map(t, _, t).
map(t(K, V, Tilt, Left, Right), Goal, t(K, W, Tilt, NewLeft, NewRight)) :-
    map(Left, Goal, NewLeft),
    call(Goal, V, W),
    map(Right, Goal, NewRight).
