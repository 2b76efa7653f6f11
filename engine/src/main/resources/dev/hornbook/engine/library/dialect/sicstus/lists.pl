:- module(sicstus_lists, [nth/3, nth/4, substitute/4, suffix/2, rev/2, remove_dups/2, nonmember/2, keys_and_values/3]).

:- reexport(library(lists)).

%! nth(?Index, ?List, ?Element) is nondet.
nth(Index, List, Element) :- nth1(Index, List, Element).

%! nth(?Index, ?List, ?Element, ?Rest) is nondet.
nth(Index, List, Element, Rest) :- nth1(Index, List, Element, Rest).

%! substitute(@Old, +List, @New, -Changed) is det.
substitute(Old, List, New, Changed) :- maplist(substituted(Old, New), List, Changed).

substituted(Old, New, Element, Result) :- ( Element == Old -> Result = New ; Result = Element ).

%! suffix(?Suffix, ?List) is nondet.
suffix(Suffix, List) :- append(_, Suffix, List).

%! rev(+List, -Reversed) is det.
rev(List, Reversed) :- reverse(List, Reversed).

%! remove_dups(+List, -Distinct) is det.
remove_dups(List, Distinct) :- sort(List, Distinct).

%! nonmember(?Element, +List) is semidet.
nonmember(Element, List) :- \+ memberchk(Element, List).

%! keys_and_values(?Pairs, ?Keys, ?Values) is det.
keys_and_values(Pairs, Keys, Values) :- pairs_keys_values(Pairs, Keys, Values).
