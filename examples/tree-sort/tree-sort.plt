:- begin_tests(tree_sort).

test(empty, Sorted == []) :-
    tree_sort([], Sorted).

test(agrees_with_msort, forall(permutation([3, 1, 2, 1], List))) :-
    tree_sort(List, Sorted),
    msort(List, Sorted).

:- end_tests(tree_sort).
