:- module(hprolog, [
    memberchk_eq/2, intersect_eq/3, list_difference_eq/3, substitute_eq/4, take/3, drop/3, split_at/4, chr_delete/3,
    max_go_list/2, or_list/2, sublist/2, init_store/2, get_store/2, update_store/2, empty_ds/1, get_ds/3, put_ds/4,
    ds_to_list/2, make_init_store_goal/3, make_get_store_goal/3, make_get_store_goal_no_error/3, make_update_store_goal/3
]).

:- use_module(library(dialect/sicstus/lists)).

%! memberchk_eq(@Element, +List) is semidet.
memberchk_eq(Element, List) :- member(Other, List), Other == Element, !.

is_in(List, Element) :- memberchk_eq(Element, List).

%! intersect_eq(+List, +Others, -Both) is det.
intersect_eq(List, Others, Both) :- include(is_in(Others), List, Both).

%! list_difference_eq(+List, +Others, -Rest) is det.
list_difference_eq(List, Others, Rest) :- exclude(is_in(Others), List, Rest).

%! substitute_eq(@Old, +List, @New, -Changed) is det.
substitute_eq(Old, List, New, Changed) :- substitute(Old, List, New, Changed).

%! split_at(+Count, +List, -Front, -Back) is semidet.
split_at(Count, List, Front, Back) :- length(Front, Count), append(Front, Back, List).

%! take(+Count, +List, -Front) is semidet.
take(Count, List, Front) :- split_at(Count, List, Front, _).

%! drop(+Count, +List, -Back) is semidet.
drop(Count, List, Back) :- split_at(Count, List, _, Back).

%! chr_delete(+List, @Element, -Rest) is det.
chr_delete(List, Element, Rest) :- exclude(==(Element), List, Rest).

%! max_go_list(+List, -Greatest) is semidet.
max_go_list(List, Greatest) :- max_member(Greatest, List).

%! or_list(+Integers, -Bits) is det.
or_list(Integers, Bits) :- foldl(with_bits, Integers, 0, Bits).

with_bits(Integer, Before, After) :- After is Before \/ Integer.

%! sublist(?Part, +List) is nondet.
sublist(List, List).
sublist(Part, [First|Others]) :- without_some(Others, First, Part).

% Leaves out the first element, or keeps it and leaves out a later one.
without_some(Others, _, Part) :- sublist(Part, Others).
without_some([Next|Others], First, [First|Part]) :- without_some(Others, Next, Part).

%! init_store(+Name, +Value) is det.
init_store(Name, Value) :- nb_setval(Name, Value).

%! get_store(+Name, -Value) is det.
get_store(Name, Value) :- nb_getval(Name, Value).

%! update_store(+Name, +Value) is det.
update_store(Name, Value) :- b_setval(Name, Value).

%! make_init_store_goal(+Name, ?Value, -Goal) is det.
make_init_store_goal(Name, Value, nb_setval(Name, Value)).

%! make_get_store_goal(+Name, ?Value, -Goal) is det.
make_get_store_goal(Name, Value, nb_getval(Name, Value)).

%! make_get_store_goal_no_error(+Name, ?Value, -Goal) is det.
make_get_store_goal_no_error(Name, Value, nb_current(Name, Value)).

%! make_update_store_goal(+Name, ?Value, -Goal) is det.
make_update_store_goal(Name, Value, b_setval(Name, Value)).

%! empty_ds(?Map) is semidet.
empty_ds(Map) :- empty_assoc(Map).

%! get_ds(+Key, +Map, -Value) is semidet.
get_ds(Key, Map, Value) :- get_assoc(Key, Map, Value).

%! put_ds(+Key, +Map, +Value, -Changed) is det.
put_ds(Key, Map, Value, Changed) :- put_assoc(Key, Map, Value, Changed).

%! ds_to_list(+Map, -Pairs) is det.
ds_to_list(Map, Pairs) :- assoc_to_list(Map, Pairs).
