:- module(oset, [
    oset_is/1, oset_union/3, oset_int/3, oset_diff/3, oset_addel/3, oset_delel/3, oset_dunion/2, oset_dint/2,
    oset_power/2
]).

%! oset_is(@Term) is semidet.
oset_is(Term) :- is_ordset(Term).

%! oset_union(+Set1, +Set2, -Union) is det.
oset_union(Set1, Set2, Union) :- ord_union(Set1, Set2, Union).

%! oset_int(+Set1, +Set2, -Common) is det.
oset_int(Set1, Set2, Common) :- ord_intersection(Set1, Set2, Common).

%! oset_diff(+Set1, +Set2, -Rest) is det.
oset_diff(Set1, Set2, Rest) :- ord_subtract(Set1, Set2, Rest).

%! oset_addel(+Set, +Element, -Larger) is det.
oset_addel(Set, Element, Larger) :- ord_add_element(Set, Element, Larger).

%! oset_delel(+Set, +Element, -Smaller) is det.
oset_delel(Set, Element, Smaller) :- ord_del_element(Set, Element, Smaller).

%! oset_dunion(+Sets, -Union) is det.
oset_dunion(Sets, Union) :- ord_union(Sets, Union).

%! oset_dint(+Sets, -Common) is det.
oset_dint([], []).
oset_dint([Set|Sets], Common) :- foldl(oset_int, Sets, Set, Common).

%! oset_power(+Set, -Subsets) is det.
oset_power(Set, Subsets) :- reverse(Set, Reversed), foldl(doubled, Reversed, [[]], All), sort(All, Subsets).

doubled(Element, Without, All) :- maplist(with(Element), Without, With), append(With, Without, All).

with(Element, Set, [Element|Set]).
