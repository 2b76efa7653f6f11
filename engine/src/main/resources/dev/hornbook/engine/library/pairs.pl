:- module(pairs, [
    pairs_keys_values/3, pairs_keys/2, pairs_values/2, group_pairs_by_key/2, transpose_pairs/2, map_list_to_pairs/3
]).

:- meta_predicate map_list_to_pairs(2, +, -).

%! pairs_keys_values(?Pairs, ?Keys, ?Values) is det.
pairs_keys_values(Pairs, Keys, Values) :-
    (   nonvar(Pairs)
    ->  unzip(Pairs, Keys, Values)
    ;   nonvar(Keys)
    ->  zip(Keys, Values, Pairs)
    ;   same_length(Values, Keys),
        zip(Keys, Values, Pairs)
    ).

unzip([], [], []).
unzip([K-V|Pairs], [K|Keys], [V|Values]) :- unzip(Pairs, Keys, Values).

zip([], [], []).
zip([K|Keys], [V|Values], [K-V|Pairs]) :- zip(Keys, Values, Pairs).

%! pairs_keys(?Pairs, ?Keys) is det.
pairs_keys([], []).
pairs_keys([K-_|Pairs], [K|Keys]) :- pairs_keys(Pairs, Keys).

%! pairs_values(?Pairs, ?Values) is det.
pairs_values([], []).
pairs_values([_-V|Pairs], [V|Values]) :- pairs_values(Pairs, Values).

%! group_pairs_by_key(+Pairs, -Groups) is det.
group_pairs_by_key([], []).
group_pairs_by_key([Key-Value|Pairs], [Key-[Value|Values]|Groups]) :-
    values_of(Pairs, Key, Values, Rest),
    group_pairs_by_key(Rest, Groups).

values_of(Pairs, Key, Values, Rest) :-
    (   Pairs = [Next-Value|More], Next == Key
    ->  Values = [Value|Others],
        values_of(More, Key, Others, Rest)
    ;   Values = [],
        Rest = Pairs
    ).

%! transpose_pairs(+Pairs, -Transposed) is det.
transpose_pairs(Pairs, Transposed) :-
    unzip(Pairs, Keys, Values),
    zip(Values, Keys, Swapped),
    keysort(Swapped, Transposed).

%! map_list_to_pairs(:KeyOf, +List, -Pairs) is nondet.
map_list_to_pairs(KeyOf, List, Pairs) :- keyed(List, KeyOf, Pairs).

keyed([], _, []).
keyed([X|List], KeyOf, [Key-X|Pairs]) :-
    call(KeyOf, X, Key),
    keyed(List, KeyOf, Pairs).
