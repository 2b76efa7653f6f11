depth(leaf(_), 1).
depth(node(L, R), D) :-
    depth(L, DL),
    depth(R, DR),
    D is max(DL, DR) + 1.

leaves(leaf(X), [X]).
leaves(node(L, R), Xs) :-
    leaves(L, Ls),
    leaves(R, Rs),
    append(Ls, Rs, Xs).

mirror(leaf(X), leaf(X)).
mirror(node(L, R), node(MR, ML)) :- mirror(L, ML), mirror(R, MR).

:- begin_tests(tree_measures).
test(t1, nondet) :- depth(leaf(a), 1).
test(t2, [nondet, true(D == 3)]) :- depth(node(leaf(a), node(leaf(b), leaf(c))), D).
test(t3, [nondet, true(L == [a,b,c])]) :- leaves(node(node(leaf(a), leaf(b)), leaf(c)), L).
test(t4, [nondet, true(M == node(leaf(b),leaf(a)))]) :- mirror(node(leaf(a), leaf(b)), M).
:- end_tests(tree_measures).
