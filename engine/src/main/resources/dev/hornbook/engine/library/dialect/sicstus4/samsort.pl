:- module(sicstus4_samsort, [samsort/2, samsort/3, samkeysort/2]).

:- meta_predicate samsort(2, +, -).

%! samsort(+List, -Sorted) is det.
samsort(List, Sorted) :- msort(List, Sorted).

%! samsort(:NotAfter, +List, -Sorted) is det.
samsort(NotAfter, List, Sorted) :-
    foldl(numbered, List, Pairs, 0, _),
    predsort(ordered(NotAfter), Pairs, Ordered),
    pairs_values(Ordered, Sorted).

numbered(Element, Place-Element, Before, Place) :- Place is Before + 1.

% The earlier of two stays in front unless the order forbids it, so none is dropped as equal.
ordered(NotAfter, Order, I-A, J-B) :-
    (   I < J
    ->  ( call(NotAfter, A, B) -> Order = (<) ; Order = (>) )
    ;   ( call(NotAfter, B, A) -> Order = (>) ; Order = (<) )
    ).

%! samkeysort(+Pairs, -Sorted) is det.
samkeysort(Pairs, Sorted) :- keysort(Pairs, Sorted).
