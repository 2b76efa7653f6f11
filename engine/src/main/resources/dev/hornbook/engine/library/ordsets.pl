:- module(ordsets, [
    is_ordset/1, ord_empty/1, list_to_ord_set/2, ord_seteq/2, ord_memberchk/2, ord_add_element/3, ord_del_element/3,
    ord_selectchk/3, ord_subset/2, ord_intersect/2, ord_disjoint/2, ord_intersection/3, ord_intersect/3,
    ord_intersection/2, ord_intersection/4, ord_subtract/3, ord_union/3, ord_union/2, ord_union/4, ord_symdiff/3
]).

%! is_ordset(@Term) is semidet.
is_ordset(Term) :-
    is_list(Term),
    ( Term = [First|Rest] -> ascending(Rest, First) ; true ).

ascending([], _).
ascending([X|Xs], Prior) :- Prior @< X, ascending(Xs, X).

%! ord_empty(?Set) is semidet.
ord_empty([]).

%! list_to_ord_set(+List, -Set) is det.
list_to_ord_set(List, Set) :- sort(List, Set).

%! ord_seteq(+Set1, +Set2) is semidet.
ord_seteq(Set1, Set2) :- Set1 == Set2.

%! ord_memberchk(@Element, +Set) is semidet.
ord_memberchk(Element, [X|Set]) :- ( Element @> X -> ord_memberchk(Element, Set) ; Element == X ).

%! ord_add_element(+Set, +Element, -NewSet) is det.
ord_add_element([], Element, [Element]).
ord_add_element([X|Set], Element, NewSet) :-
    (   X @< Element
    ->  NewSet = [X|More],
        ord_add_element(Set, Element, More)
    ;   X == Element
    ->  NewSet = [X|Set]
    ;   NewSet = [Element,X|Set]
    ).

%! ord_del_element(+Set, +Element, -NewSet) is det.
ord_del_element([], _, []).
ord_del_element([X|Set], Element, NewSet) :-
    (   X @< Element
    ->  NewSet = [X|More],
        ord_del_element(Set, Element, More)
    ;   X == Element
    ->  NewSet = Set
    ;   NewSet = [X|Set]
    ).

%! ord_selectchk(+Element, ?Set, ?Rest) is semidet.
ord_selectchk(Element, Set, Rest) :-
    (   var(Set), is_list(Rest)
    ->  \+ ord_memberchk(Element, Rest),
        ord_add_element(Rest, Element, Set)
    ;   var(Element)
    ->  Set = [Element|Rest]
    ;   ord_memberchk(Element, Set),
        ord_del_element(Set, Element, Rest)
    ).

%! ord_subset(+Part, +Whole) is semidet.
ord_subset([], _).
ord_subset([X|Xs], [Y|Ys]) :- ( X == Y -> ord_subset(Xs, Ys) ; X @> Y, ord_subset([X|Xs], Ys) ).

%! ord_intersect(+Set1, +Set2) is semidet.
ord_intersect([X|Xs], [Y|Ys]) :-
    (   X @< Y
    ->  ord_intersect(Xs, [Y|Ys])
    ;   X == Y
    ->  true
    ;   ord_intersect([X|Xs], Ys)
    ).

%! ord_disjoint(+Set1, +Set2) is semidet.
ord_disjoint(Set1, Set2) :- \+ ord_intersect(Set1, Set2).

%! ord_intersection(+Set1, +Set2, -Common) is det.
ord_intersection([], _, []).
ord_intersection([X|Xs], Ys, Common) :- common(Ys, X, Xs, Common).

common([], _, _, []).
common([Y|Ys], X, Xs, Common) :-
    compare(Order, X, Y),
    (   Order == (<)
    ->  common(Xs, Y, Ys, Common)
    ;   Order == (>)
    ->  common(Ys, X, Xs, Common)
    ;   Common = [X|More],
        ord_intersection(Xs, Ys, More)
    ).

%! ord_intersect(+Set1, +Set2, -Common) is det.
ord_intersect(Set1, Set2, Common) :- ord_intersection(Set1, Set2, Common).

%! ord_intersection(+Sets, -Common) is det.
ord_intersection([Set|Sets], Common) :- foldl(ord_intersection, Sets, Set, Common).

%! ord_intersection(+Set1, +Set2, -Common, -OnlyInSet2) is det.
ord_intersection(Set1, Set2, Common, OnlyInSet2) :-
    ord_intersection(Set1, Set2, Common),
    ord_subtract(Set2, Set1, OnlyInSet2).

%! ord_subtract(+Set, +Unwanted, -Rest) is det.
ord_subtract([], _, Rest) => Rest = [].
ord_subtract([X|Xs], Ys, Rest) => without(Ys, X, Xs, Rest).

without([], X, Xs, [X|Xs]).
without([Y|Ys], X, Xs, Rest) :-
    compare(Order, X, Y),
    (   Order == (<)
    ->  Rest = [X|More],
        ord_subtract(Xs, [Y|Ys], More)
    ;   Order == (>)
    ->  without(Ys, X, Xs, Rest)
    ;   ord_subtract(Xs, Ys, Rest)
    ).

%! ord_union(+Set1, +Set2, -Union) is det.
ord_union([], Ys, Union) => Union = Ys.
ord_union([X|Xs], Ys, Union) => unite(Ys, X, Xs, Union).

unite([], X, Xs, [X|Xs]).
unite([Y|Ys], X, Xs, Union) :-
    compare(Order, X, Y),
    (   Order == (<)
    ->  Union = [X|More],
        unite(Xs, Y, Ys, More)
    ;   Order == (>)
    ->  Union = [Y|More],
        unite(Ys, X, Xs, More)
    ;   Union = [X|More],
        ord_union(Xs, Ys, More)
    ).

%! ord_union(+Sets, -Union) is det.
ord_union([], Union) => Union = [].
ord_union([Set|Sets], Union) =>
    append([Set|Sets], All),
    sort(All, Union).

%! ord_union(+Set1, +Set2, -Union, -New) is det.
ord_union(Set1, Set2, Union, New) :-
    ord_union(Set1, Set2, Union),
    ord_subtract(Set2, Set1, New).

%! ord_symdiff(+Set1, +Set2, -Difference) is det.
ord_symdiff(Set1, Set2, Difference) :-
    ord_subtract(Set1, Set2, Only1),
    ord_subtract(Set2, Set1, Only2),
    ord_union(Only1, Only2, Difference).
