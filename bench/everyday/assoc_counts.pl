% Counting keys in an association list.
count(Key, Before, After) :- ( get_assoc(Key, Before, N) -> M is N + 1 ; M = 1 ), put_assoc(Key, Before, M, After).

benchmark(_) :-
    findall(K, (between(1, 10000, I), K is I * I mod 2003), Keys),
    empty_assoc(Empty), foldl(count, Keys, Empty, Counts), assoc_to_values(Counts, Values), sum_list(Values, 10000).
