:- module(sicstus4_ordsets, [ord_member/2, ord_nonmember/2]).

:- reexport(library(ordsets)).

%! ord_member(+Element, +Set) is semidet.
ord_member(Element, Set) :- ord_memberchk(Element, Set).

%! ord_nonmember(+Element, +Set) is semidet.
ord_nonmember(Element, Set) :- \+ ord_memberchk(Element, Set).
