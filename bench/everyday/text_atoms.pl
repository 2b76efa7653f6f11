% Building, taking apart and searching atoms.
palindrome(Atom) :- atom_chars(Atom, Chars), reverse(Chars, Chars).

benchmark(_) :-
    findall(A, (between(1, 2000, I), atomic_list_concat([item, I, x], '_', A)), Atoms),
    forall(member(A, Atoms), (upcase_atom(A, U), atom_length(U, _), atomic_list_concat([_, N, _], '_', A), ignore(palindrome(N)))),
    aggregate_all(count, (member(A, Atoms), sub_atom(A, _, _, _, '11')), _).
