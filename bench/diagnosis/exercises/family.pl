parent(tom, bob).
parent(tom, liz).
parent(bob, ann).
parent(bob, pat).
parent(pat, jim).

female(liz).
female(ann).
female(pat).

grandparent(G, C) :- parent(G, P), parent(P, C).

sister(S, X) :-
    parent(P, S),
    parent(P, X),
    female(S),
    S \= X.

aunt(A, C) :- parent(P, C), sister(A, P).

ancestor(A, D) :- parent(A, D).
ancestor(A, D) :- parent(A, X), ancestor(X, D).

:- begin_tests(family).
test(t1, set(C == [ann,pat])) :- grandparent(tom, C).
test(t2, set(S == [ann])) :- sister(S, pat).
test(t3, set(A == [liz])) :- aunt(A, ann).
test(t4, set(A == [bob,pat,tom])) :- ancestor(A, jim).
test(t5, fail) :- ancestor(jim, _).
:- end_tests(family).
