:- module(sort, [
    predsort/3, locale_sort/2
]).

:- meta_predicate predsort(3, +, -).

%! predsort(:Compare, +List, -Sorted) is nondet.
predsort(Compare, List, Sorted) :-
    length(List, Length),
    ( Length =:= 0 -> Result = [] ; sort_front(Length, Compare, List, _, Result) ),
    Sorted = Result.

sort_front(1, _, [X|Rest], Rest, [X]) :- !.
sort_front(Length, Compare, List, Rest, Sorted) :-
    Half is Length >> 1,
    Other is Length - Half,
    sort_front(Half, Compare, List, Middle, Left),
    sort_front(Other, Compare, Middle, Rest, Right),
    merge_runs(Left, Right, Compare, Sorted).

merge_runs([], Ys, _, Ys) :- !.
merge_runs(Xs, [], _, Xs) :- !.
merge_runs([X|Xs], [Y|Ys], Compare, [First|Merged]) :-
    call(Compare, Order, X, Y),
    advance(Order, X, Xs, Y, Ys, First, Left, Right), !,
    merge_runs(Left, Right, Compare, Merged).

advance(<, X, Xs, Y, Ys, X, Xs, [Y|Ys]).
advance(=, X, Xs, _, Ys, X, Xs, Ys).
advance(>, X, Xs, Y, Ys, Y, [X|Xs], Ys).

%! locale_sort(+Texts, -Sorted) is det.
locale_sort(Texts, Sorted) :-
    msort(Texts, ByCode),
    map_list_to_pairs(downcase_atom, ByCode, Keyed),
    keysort(Keyed, InOrder),
    pairs_values(InOrder, Sorted).
