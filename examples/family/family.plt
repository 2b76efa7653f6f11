:- begin_tests(family).

test(mother, all(Mother == [pam])) :-
    mother(Mother, bob).

test(grandchildren, all(Child == [ann, pat])) :-
    grandparent(tom, Child).

test(nobody_is_their_own_sibling, fail) :-
    sibling(Person, Person).

test(ancestors, set(Ancestor == [bob, pam, pat, tom])) :-
    ancestor(Ancestor, jim).

:- end_tests(family).
