:- module(apply, [
    maplist/2, maplist/3, maplist/4, maplist/5, include/3, exclude/3, partition/4, partition/5, convlist/3, foldl/4,
    foldl/5, foldl/6, foldl/7, scanl/4, scanl/5, scanl/6, scanl/7
]).

:- meta_predicate maplist(1, ?).
:- meta_predicate maplist(2, ?, ?).
:- meta_predicate maplist(3, ?, ?, ?).
:- meta_predicate maplist(4, ?, ?, ?, ?).
:- meta_predicate include(1, +, -).
:- meta_predicate exclude(1, +, -).
:- meta_predicate partition(1, +, -, -).
:- meta_predicate partition(2, +, -, -, -).
:- meta_predicate convlist(2, +, -).
:- meta_predicate foldl(3, +, +, -).
:- meta_predicate foldl(4, +, +, +, -).
:- meta_predicate foldl(5, +, +, +, +, -).
:- meta_predicate foldl(6, +, +, +, +, +, -).
:- meta_predicate scanl(3, +, +, -).
:- meta_predicate scanl(4, +, +, +, -).
:- meta_predicate scanl(5, +, +, +, +, -).
:- meta_predicate scanl(6, +, +, +, +, +, -).

%! maplist(:Goal, ?List) is nondet.
maplist(Goal, As) :- map(As, Goal).

map([], _).
map([A|As], Goal) :- call(Goal, A), map(As, Goal).

%! maplist(:Goal, ?List1, ?List2) is nondet.
maplist(Goal, As, Bs) :- map(As, Bs, Goal).

map([], [], _).
map([A|As], [B|Bs], Goal) :- call(Goal, A, B), map(As, Bs, Goal).

%! maplist(:Goal, ?List1, ?List2, ?List3) is nondet.
maplist(Goal, As, Bs, Cs) :- map(As, Bs, Cs, Goal).

map([], [], [], _).
map([A|As], [B|Bs], [C|Cs], Goal) :- call(Goal, A, B, C), map(As, Bs, Cs, Goal).

%! maplist(:Goal, ?List1, ?List2, ?List3, ?List4) is nondet.
maplist(Goal, As, Bs, Cs, Ds) :- map(As, Bs, Cs, Ds, Goal).

map([], [], [], [], _).
map([A|As], [B|Bs], [C|Cs], [D|Ds], Goal) :- call(Goal, A, B, C, D), map(As, Bs, Cs, Ds, Goal).

%! include(:Test, +List, -Kept) is det.
include(Test, List, Kept) :- passing(List, Test, Kept).

passing([], _, []).
passing([X|List], Test, Kept) :-
    ( call(Test, X) -> Kept = [X|More] ; Kept = More ),
    passing(List, Test, More).

%! exclude(:Test, +List, -Kept) is det.
exclude(Test, List, Kept) :- failing(List, Test, Kept).

failing([], _, []).
failing([X|List], Test, Kept) :-
    ( call(Test, X) -> Kept = More ; Kept = [X|More] ),
    failing(List, Test, More).

%! partition(:Test, +List, -Passed, -Failed) is det.
partition(Test, List, Passed, Failed) :- split(List, Test, Passed, Failed).

split([], _, [], []).
split([X|List], Test, Passed, Failed) :-
    (   call(Test, X)
    ->  Passed = [X|More],
        split(List, Test, More, Failed)
    ;   Failed = [X|More],
        split(List, Test, Passed, More)
    ).

%! partition(:Judge, +List, -Less, -Equal, -Greater) is nondet.
partition(Judge, List, Less, Equal, Greater) :- split(List, Judge, Less, Equal, Greater).

split([], _, [], [], []).
split([X|List], Judge, Less, Equal, Greater) :-
    call(Judge, X, Order),
    (   Order = (<)
    ->  Less = [X|More],
        split(List, Judge, More, Equal, Greater)
    ;   Order = (=)
    ->  Equal = [X|More],
        split(List, Judge, Less, More, Greater)
    ;   Order = (>)
    ->  Greater = [X|More],
        split(List, Judge, Less, Equal, More)
    ;   must_be(oneof([<,=,>]), Order)
    ).

%! convlist(:Goal, +List, -Results) is det.
convlist(Goal, List, Results) :- convert(List, Goal, Results).

convert([], _, []).
convert([X|List], Goal, Results) :-
    ( call(Goal, X, Y) -> Results = [Y|More] ; Results = More ),
    convert(List, Goal, More).

%! foldl(:Goal, ?List, +Start, -End) is nondet.
foldl(Goal, As, Start, End) :- fold(As, Goal, Start, End).

fold([], _, V, V).
fold([A|As], Goal, V0, V) :- call(Goal, A, V0, V1), fold(As, Goal, V1, V).

%! foldl(:Goal, ?List1, ?List2, +Start, -End) is nondet.
foldl(Goal, As, Bs, Start, End) :- fold(As, Bs, Goal, Start, End).

fold([], [], _, V, V).
fold([A|As], [B|Bs], Goal, V0, V) :- call(Goal, A, B, V0, V1), fold(As, Bs, Goal, V1, V).

%! foldl(:Goal, ?List1, ?List2, ?List3, +Start, -End) is nondet.
foldl(Goal, As, Bs, Cs, Start, End) :- fold(As, Bs, Cs, Goal, Start, End).

fold([], [], [], _, V, V).
fold([A|As], [B|Bs], [C|Cs], Goal, V0, V) :- call(Goal, A, B, C, V0, V1), fold(As, Bs, Cs, Goal, V1, V).

%! foldl(:Goal, ?List1, ?List2, ?List3, ?List4, +Start, -End) is nondet.
foldl(Goal, As, Bs, Cs, Ds, Start, End) :- fold(As, Bs, Cs, Ds, Goal, Start, End).

fold([], [], [], [], _, V, V).
fold([A|As], [B|Bs], [C|Cs], [D|Ds], Goal, V0, V) :-
    call(Goal, A, B, C, D, V0, V1),
    fold(As, Bs, Cs, Ds, Goal, V1, V).

%! scanl(:Goal, ?List, +Start, -Values) is nondet.
scanl(Goal, As, Start, [Start|Values]) :- scan(As, Goal, Start, Values).

scan([], _, _, []).
scan([A|As], Goal, V0, [V|Vs]) :- call(Goal, A, V0, V), scan(As, Goal, V, Vs).

%! scanl(:Goal, ?List1, ?List2, +Start, -Values) is nondet.
scanl(Goal, As, Bs, Start, [Start|Values]) :- scan(As, Bs, Goal, Start, Values).

scan([], [], _, _, []).
scan([A|As], [B|Bs], Goal, V0, [V|Vs]) :- call(Goal, A, B, V0, V), scan(As, Bs, Goal, V, Vs).

%! scanl(:Goal, ?List1, ?List2, ?List3, +Start, -Values) is nondet.
scanl(Goal, As, Bs, Cs, Start, [Start|Values]) :- scan(As, Bs, Cs, Goal, Start, Values).

scan([], [], [], _, _, []).
scan([A|As], [B|Bs], [C|Cs], Goal, V0, [V|Vs]) :- call(Goal, A, B, C, V0, V), scan(As, Bs, Cs, Goal, V, Vs).

%! scanl(:Goal, ?List1, ?List2, ?List3, ?List4, +Start, -Values) is nondet.
scanl(Goal, As, Bs, Cs, Ds, Start, [Start|Values]) :- scan(As, Bs, Cs, Ds, Goal, Start, Values).

scan([], [], [], [], _, _, []).
scan([A|As], [B|Bs], [C|Cs], [D|Ds], Goal, V0, [V|Vs]) :-
    call(Goal, A, B, C, D, V0, V),
    scan(As, Bs, Cs, Ds, Goal, V, Vs).
