:- module(random, [
    random/1, random_between/3, random/3, getrand/1, setrand/1, maybe/0, maybe/1, maybe/2, random_member/2,
    random_select/3, random_permutation/2, random_perm2/4, random_subseq/3, random_numlist/4, randset/3, randseq/3
]).

%! random(-Float) is det.
random(Float) :- Float is random_float.

%! random_between(+Low, +High, -Integer) is semidet.
random_between(Low, High, Integer) :-
    must_be(integer, Low),
    must_be(integer, High),
    Low =< High,
    Integer is Low + random(High - Low + 1).

%! random(+Low, +High, -Number) is det.
random(Low, High, Number) :-
    (   integer(Low), integer(High)
    ->  Number is Low + random(High - Low)
    ;   must_be(number, Low),
        must_be(number, High),
        Number is Low + (High - Low) * random_float
    ).

%! getrand(-State) is det.
getrand(State) :-
    % The generator cannot be read, so it is restarted from a seed that is known.
    State is random(1 << 62),
    set_random(seed(State)).

%! setrand(+State) is det.
setrand(State) :- set_random(seed(State)).

%! maybe is semidet.
maybe :- random(2) =:= 0.

%! maybe(+Probability) is semidet.
maybe(Probability) :-
    must_be(between(0.0, 1.0), Probability),
    random_float < Probability.

%! maybe(+K, +N) is semidet.
maybe(K, N) :-
    must_be(nonneg, K),
    must_be(nonneg, N),
    ( K =< N -> random(N) < K ; domain_error(not_less_than_zero, N-K) ).

%! random_member(-Element, +List) is semidet.
random_member(Element, List) :-
    must_be(list, List),
    length(List, Length),
    Length > 0,
    Index is random(Length),
    nth0(Index, List, Element).

%! random_select(?Element, ?List, ?Rest) is semidet.
random_select(Element, List, Rest) :-
    (   proper_length(List, Length)
    ->  Length > 0
    ;   proper_length(Rest, Shorter)
    ->  Length is Shorter + 1
    ;   must_be(list_or_partial_list, List),
        must_be(list, Rest)
    ),
    Index is random(Length),
    nth0(Index, List, Element, Rest).

%! random_permutation(?List, ?Shuffled) is det.
random_permutation(List, Shuffled) :-
    (   is_list(List)
    ->  shuffle(List, Shuffled)
    ;   must_be(list_or_partial_list, List),
        must_be(list, Shuffled),
        shuffle(Shuffled, List)
    ).

shuffle(List, Shuffled) :-
    randomly_keyed(List, Keyed),
    keysort(Keyed, Sorted),
    pairs_values(Sorted, Shuffled).

randomly_keyed([], []).
randomly_keyed([X|List], [Key-X|Keyed]) :-
    Key is random_float,
    randomly_keyed(List, Keyed).

%! random_perm2(?A, ?B, ?X, ?Y) is semidet.
random_perm2(A, B, X, Y) :- ( maybe -> X = A, Y = B ; X = B, Y = A ).

%! random_subseq(?List, ?Chosen, ?Rest) is semidet.
random_subseq(List, Chosen, Rest) :-
    (   is_list(List)
    ->  deal(List, Chosen, Rest)
    ;   must_be(list, Chosen),
        must_be(list, Rest),
        length(Chosen, K),
        length(Rest, Others),
        N is K + Others,
        interleave(K, N, Chosen, Rest, List)
    ).

deal([], [], []).
deal([X|List], Chosen, Rest) :-
    ( maybe -> Chosen = [X|More], deal(List, More, Rest) ; Rest = [X|More], deal(List, Chosen, More) ).

interleave(0, _, _, Rest, List) :- !, List = Rest.
interleave(K, N, Chosen, Rest, [X|List]) :-
    Left is N - 1,
    (   random(N) < K
    ->  Chosen = [X|More],
        Fewer is K - 1,
        interleave(Fewer, Left, More, Rest, List)
    ;   Rest = [X|More],
        interleave(K, Left, Chosen, More, List)
    ).

%! random_numlist(+Probability, +Low, +High, -List) is det.
random_numlist(Probability, Low, High, List) :-
    must_be(between(0.0, 1.0), Probability),
    findall(N, ( between(Low, High, N), random_float < Probability ), List).

%! randset(+K, +N, -Numbers) is semidet.
randset(K, N, Numbers) :-
    must_be(nonneg, K),
    K =< N,
    (   K < N // 7
    ->  empty_assoc(None),
        draw_few(K, N, None, Drawn),
        assoc_to_keys(Drawn, Numbers)
    ;   pick_downwards(K, N, [], Numbers)
    ).

draw_few(0, _, Drawn, Drawn) :- !.
draw_few(K, N, Drawn, All) :-
    X is random(N) + 1,
    (   get_assoc(X, Drawn, _)
    ->  draw_few(K, N, Drawn, All)
    ;   put_assoc(X, Drawn, drawn, More),
        Left is K - 1,
        draw_few(Left, N, More, All)
    ).

pick_downwards(0, _, Picked, Numbers) :- !, Numbers = Picked.
pick_downwards(K, N, Picked, Numbers) :-
    Below is N - 1,
    (   random(N) < K
    ->  Left is K - 1,
        pick_downwards(Left, Below, [N|Picked], Numbers)
    ;   pick_downwards(K, Below, Picked, Numbers)
    ).

%! randseq(+K, +N, -Numbers) is semidet.
randseq(K, N, Numbers) :-
    randset(K, N, Set),
    shuffle(Set, Numbers).
