% Sorting records by a comparison of one's own, and by a key.
by_age(Order, person(N1, A1), person(N2, A2)) :- compare(Order, A1-N1, A2-N2).

benchmark(_) :-
    findall(person(Name, Age), (between(1, 3000, I), atom_concat(p, I, Name), Age is I * 7919 mod 90), People),
    predsort(by_age, People, _), sort(1, @<, People, _), sort(People, _).
