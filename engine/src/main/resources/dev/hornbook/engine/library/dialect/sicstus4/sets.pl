:- module(sicstus4_sets, [
    add_element/3, del_element/3, disjoint/2, disjoint_union/3, intersect/2, seteq/2, set_order/3, union/4
]).

:- reexport(library(lists), [is_set/1, list_to_set/2, intersection/3, subset/2, subtract/3, union/3]).

%! add_element(+Element, +Set, -Larger) is det.
add_element(Element, Set, Larger) :- ( memberchk(Element, Set) -> Larger = Set ; Larger = [Element|Set] ).

%! del_element(+Element, +Set, -Smaller) is det.
del_element(Element, Set, Smaller) :- ( selectchk(Element, Set, Rest) -> Smaller = Rest ; Smaller = Set ).

%! intersect(+Left, +Right) is semidet.
intersect(Left, Right) :- member(Element, Left), memberchk(Element, Right), !.

%! disjoint(+Left, +Right) is semidet.
disjoint(Left, Right) :- \+ intersect(Left, Right).

%! disjoint_union(+Left, +Right, -Union) is semidet.
disjoint_union(Left, Right, Union) :- disjoint(Left, Right), append(Left, Right, Union).

%! seteq(+Left, +Right) is semidet.
seteq(Left, Right) :- subset(Left, Right), subset(Right, Left).

%! set_order(+Left, +Right, ?Order) is semidet.
set_order(Left, Right, Order) :-
    (   subset(Left, Right)
    ->  ( subset(Right, Left) -> Order = (=) ; Order = (<) )
    ;   subset(Right, Left), Order = (>)
    ).

%! union(+Left, +Right, -Union, -Added) is det.
union(Left, Right, Union, Added) :- subtract(Left, Right, Added), append(Added, Right, Union).
