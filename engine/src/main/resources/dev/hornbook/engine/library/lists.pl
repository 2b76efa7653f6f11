:- module(lists, [
    member/2, append/3, append/2, prefix/2, select/3, selectchk/3, select/4, selectchk/4, nextto/3, delete/3,
    nth0/3, nth1/3, nth0/4, nth1/4, last/2, proper_length/2, same_length/2, reverse/2, permutation/2, flatten/2,
    clumped/2, max_member/2, min_member/2, max_member/3, min_member/3, sum_list/2, max_list/2, min_list/2,
    numlist/3, is_set/1, list_to_set/2, intersection/3, union/3, subset/2, subtract/3, subseq/3
]).

:- meta_predicate max_member(2, -, +).
:- meta_predicate min_member(2, -, +).

%! member(?Element, ?List) is nondet.
member(Element, [First|Rest]) :- member_from(Rest, First, Element).

% Looking one cell ahead leaves no choice point at the last element.
member_from(_, Element, Element).
member_from([Next|Rest], _, Element) :- member_from(Rest, Next, Element).

%! append(?Front, ?Back, ?Whole) is nondet.
append([], Back, Back).
append([X|Front], Back, [X|Whole]) :- append(Front, Back, Whole).

%! append(+Lists, ?Whole) is nondet.
append(Lists, Whole) :-
    must_be(list, Lists),
    join(Lists, Whole).

join([], []).
join([List|Lists], Whole) :-
    append(List, Rest, Whole),
    join(Lists, Rest).

%! prefix(?Front, ?List) is nondet.
prefix([], _).
prefix([X|Front], [X|List]) :- prefix(Front, List).

%! select(?Element, ?List, ?Rest) is nondet.
select(Element, [First|List], Rest) :- select_from(List, First, Element, Rest).

select_from(Rest, Element, Element, Rest).
select_from([Next|List], Kept, Element, [Kept|Rest]) :- select_from(List, Next, Element, Rest).

%! selectchk(?Element, ?List, ?Rest) is semidet.
selectchk(Element, List, Rest) :-
    select(Element, List, Found), !,
    Rest = Found.

%! select(?Old, ?OldList, ?New, ?NewList) is nondet.
select(Old, [Old|Rest], New, [New|Rest]).
select(Old, [X|OldList], New, [X|NewList]) :- select(Old, OldList, New, NewList).

%! selectchk(?Old, ?OldList, ?New, ?NewList) is semidet.
selectchk(Old, OldList, New, NewList) :- select(Old, OldList, New, NewList), !.

%! nextto(?Left, ?Right, ?List) is nondet.
nextto(Left, Right, [Left,Right|_]).
nextto(Left, Right, [_|List]) :- nextto(Left, Right, List).

%! delete(+List, @Pattern, -Rest) is det.
delete([], _, []).
delete([X|List], Pattern, Rest) :-
    (   X \= Pattern
    ->  Rest = [X|More],
        delete(List, Pattern, More)
    ;   delete(List, Pattern, Rest)
    ).

%! nth0(?Index, ?List, ?Element) is nondet.
nth0(Index, List, Element) :-
    (   integer(Index)
    ->  Index >= 0,
        element_at(Index, List, Element)
    ;   var(Index)
    ->  List = [First|Rest],
        position(Rest, First, Element, 0, Index)
    ;   must_be(integer, Index)
    ).

%! nth1(?Index, ?List, ?Element) is nondet.
nth1(Index, List, Element) :-
    (   integer(Index)
    ->  Index > 0,
        Skip is Index - 1,
        element_at(Skip, List, Element)
    ;   var(Index)
    ->  List = [First|Rest],
        position(Rest, First, Element, 1, Index)
    ;   must_be(integer, Index)
    ).

element_at(Skip, [X|List], Element) :-
    (   Skip =:= 0
    ->  Element = X
    ;   Left is Skip - 1,
        element_at(Left, List, Element)
    ).

position(_, Element, Element, Index, Index).
position([Next|List], _, Element, Here, Index) :-
    There is Here + 1,
    position(List, Next, Element, There, Index).

%! nth0(?Index, ?List, ?Element, ?Rest) is nondet.
nth0(Index, List, Element, Rest) :-
    (   var(Index)
    ->  take_any(List, Element, Rest, 0, Index)
    ;   must_be(nonneg, Index),
        take_at(Index, List, Element, Rest)
    ).

%! nth1(?Index, ?List, ?Element, ?Rest) is nondet.
nth1(Index, List, Element, Rest) :-
    (   var(Index)
    ->  take_any(List, Element, Rest, 1, Index)
    ;   must_be(positive_integer, Index),
        Skip is Index - 1,
        take_at(Skip, List, Element, Rest)
    ).

take_at(Skip, [X|List], Element, Rest) :-
    (   Skip =:= 0
    ->  Element = X,
        Rest = List
    ;   Left is Skip - 1,
        Rest = [X|More],
        take_at(Left, List, Element, More)
    ).

take_any([Element|Rest], Element, Rest, Index, Index).
take_any([X|List], Element, [X|Rest], Here, Index) :-
    There is Here + 1,
    take_any(List, Element, Rest, There, Index).

%! last(?List, ?Last) is nondet.
last([First|Rest], Last) :- last_from(Rest, First, Last).

last_from([], Last, Last).
last_from([Next|Rest], _, Last) :- last_from(Rest, Next, Last).

%! proper_length(@List, -Length) is semidet.
proper_length(List, Length) :-
    '$skip_list'(Count, List, Tail),
    Tail == [],
    Length = Count.

%! same_length(?List1, ?List2) is nondet.
same_length([], []).
same_length([_|Xs], [_|Ys]) :- same_length(Xs, Ys).

%! reverse(?List, ?Reversed) is nondet.
reverse(List, Reversed) :-
    (   is_list(List)
    ->  reverse_onto(List, [], Reversed)
    ;   reverse_within(List, Reversed, [], Reversed)
    ).

reverse_onto([], Reversed, Reversed).
reverse_onto([X|List], Done, Reversed) :- reverse_onto(List, [X|Done], Reversed).

% The second argument counts the result's cells, which ends the search when only the result is known.
reverse_within([], [], Reversed, Reversed).
reverse_within([X|List], [_|Room], Done, Reversed) :- reverse_within(List, Room, [X|Done], Reversed).

%! permutation(?List, ?Arranged) is nondet.
permutation(List, Arranged) :-
    must_be(list_or_partial_list, List),
    must_be(list_or_partial_list, Arranged),
    (   is_list(List)
    ->  same_length(List, Arranged)
    ;   same_length(Arranged, List)
    ),
    arrange(List, Arranged).

arrange([], []).
arrange([First|List], [X|Arranged]) :-
    select_from(List, First, X, Rest),
    arrange(Rest, Arranged).

%! flatten(+Nested, -Flat) is det.
flatten(Nested, Flat) :-
    leaves(Nested, Leaves, []),
    Flat = Leaves.

leaves(Term, Leaves, Tail) :-
    (   var(Term)
    ->  Leaves = [Term|Tail]
    ;   Term = [First|Rest]
    ->  leaves(First, Leaves, Middle),
        leaves(Rest, Middle, Tail)
    ;   Term == []
    ->  Leaves = Tail
    ;   Leaves = [Term|Tail]
    ).

%! clumped(+Items, -Counts) is det.
clumped([], []).
clumped([Item|Items], [Item-Count|Counts]) :-
    run(Items, Item, 1, Count, Rest),
    clumped(Rest, Counts).

run(Items, Item, Seen, Count, Rest) :-
    (   Items = [Next|More], Next == Item
    ->  Now is Seen + 1,
        run(More, Item, Now, Count, Rest)
    ;   Count = Seen,
        Rest = Items
    ).

%! max_member(-Max, +List) is semidet.
max_member(Max, [First|Rest]) => greatest(Rest, First, Max).
max_member(_, []) => fail.

greatest([], Max, Max).
greatest([X|List], Best, Max) :- ( X @> Best -> greatest(List, X, Max) ; greatest(List, Best, Max) ).

%! min_member(-Min, +List) is semidet.
min_member(Min, [First|Rest]) => least(Rest, First, Min).
min_member(_, []) => fail.

least([], Min, Min).
least([X|List], Best, Min) :- ( X @< Best -> least(List, X, Min) ; least(List, Best, Min) ).

%! max_member(:AtMost, -Max, +List) is semidet.
max_member(AtMost, Max, [First|Rest]) => greatest(Rest, AtMost, First, Max).
max_member(_, _, []) => fail.

greatest([], _, Max, Max).
greatest([X|List], AtMost, Best, Max) :-
    ( call(AtMost, X, Best) -> greatest(List, AtMost, Best, Max) ; greatest(List, AtMost, X, Max) ).

%! min_member(:AtMost, -Min, +List) is semidet.
min_member(AtMost, Min, [First|Rest]) => least(Rest, AtMost, First, Min).
min_member(_, _, []) => fail.

least([], _, Min, Min).
least([X|List], AtMost, Best, Min) :-
    ( call(AtMost, Best, X) -> least(List, AtMost, Best, Min) ; least(List, AtMost, X, Min) ).

%! sum_list(+Numbers, -Sum) is det.
sum_list(Numbers, Sum) :- add_up(Numbers, 0, Sum).

add_up([], Sum, Sum).
add_up([X|Numbers], SoFar, Sum) :-
    Next is SoFar + X,
    add_up(Numbers, Next, Sum).

%! max_list(+Numbers, -Max) is semidet.
max_list([First|Rest], Max) => largest(Rest, First, Max).
max_list([], _) => fail.

largest([], Max, Max).
largest([X|Numbers], SoFar, Max) :-
    Next is max(SoFar, X),
    largest(Numbers, Next, Max).

%! min_list(+Numbers, -Min) is semidet.
min_list([First|Rest], Min) => smallest(Rest, First, Min).
min_list([], _) => fail.

smallest([], Min, Min).
smallest([X|Numbers], SoFar, Min) :-
    Next is min(SoFar, X),
    smallest(Numbers, Next, Min).

%! numlist(+Low, +High, -List) is semidet.
numlist(Low, High, List) :-
    must_be(integer, Low),
    must_be(integer, High),
    Low =< High,
    count_up(Low, High, List).

count_up(Low, High, [Low|List]) :-
    (   Low =:= High
    ->  List = []
    ;   Next is Low + 1,
        count_up(Next, High, List)
    ).

%! is_set(@List) is semidet.
is_set(List) :-
    proper_length(List, Length),
    sort(List, Set),
    length(Set, Length).

%! list_to_set(+List, -Set) is det.
list_to_set(List, Set) :-
    must_be(list, List),
    numbered(List, 0, Numbered),
    sort(1, @<, Numbered, Firsts),
    sort(2, @<, Firsts, InOrder),
    unnumbered(InOrder, Set).

numbered([], _, []).
numbered([X|List], N, [X-N|Numbered]) :-
    Next is N + 1,
    numbered(List, Next, Numbered).

unnumbered([], []).
unnumbered([X-_|Numbered], [X|List]) :- unnumbered(Numbered, List).

%! intersection(+List1, +List2, -Common) is det.
intersection([], _, Common) => Common = [].
intersection([X|List], Other, Common) =>
    ( memberchk(X, Other) -> Common = [X|More] ; Common = More ),
    intersection(List, Other, More).

%! union(+List1, +List2, -Union) is det.
union([], Other, Union) => Union = Other.
union([X|List], Other, Union) =>
    ( memberchk(X, Other) -> Union = More ; Union = [X|More] ),
    union(List, Other, More).

%! subset(+Part, +Whole) is semidet.
subset([], _) => true.
subset([X|Part], Whole) =>
    memberchk(X, Whole),
    subset(Part, Whole).

%! subtract(+List, +Unwanted, -Rest) is det.
subtract([], _, Rest) => Rest = [].
subtract([X|List], Unwanted, Rest) =>
    ( memberchk(X, Unwanted) -> Rest = More ; Rest = [X|More] ),
    subtract(List, Unwanted, More).

%! subseq(?List, ?Taken, ?Left) is nondet.
subseq(List, Taken, Left) :-
    (   is_list(List) -> dealt(List, Taken, Left)
    ;   is_list(Taken), is_list(Left)
    ->  append(Taken, Left, Both), same_length(Both, List), dealt(List, Taken, Left)
    ;   must_be(list, List)
    ).

dealt([], [], []).
dealt([Element|List], Taken, [Element|Left]) :- dealt(List, Taken, Left).
dealt([Element|List], [Element|Taken], Left) :- dealt(List, Taken, Left).
