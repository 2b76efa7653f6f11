:- module(hprolog, [memberchk_eq/2, intersect_eq/3, list_difference_eq/3, substitute_eq/4, take/3, drop/3, split_at/4]).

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
