% A dict as a table of counts.
count(Key, Before, After) :- Count is Before.get(Key, 0) + 1, put_dict(Key, Before, Count, After).

benchmark(_) :-
    findall(Key, ( between(1, 5000, I), N is I * I mod 101, atom_concat(key, N, Key) ), Keys),
    foldl(count, Keys, _{}, Counts),
    aggregate_all(sum(Count), get_dict(_, Counts, Count), 5000).
