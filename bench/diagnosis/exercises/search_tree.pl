add(X, nil, t(nil, X, nil)).
add(X, t(L, Y, R), t(L1, Y, R)) :- X < Y, add(X, L, L1).
add(X, t(L, Y, R), t(L, Y, R1)) :- X > Y, add(X, R, R1).
add(X, t(L, X, R), t(L, X, R)).

build([], T, T).
build([X|Xs], T0, T) :- add(X, T0, T1), build(Xs, T1, T).

inorder(nil, []).
inorder(t(L, X, R), List) :-
    inorder(L, Ls),
    inorder(R, Rs),
    append(Ls, [X|Rs], List).

:- begin_tests(search_tree).
test(t1, [nondet, true(T == t(nil,1,nil))]) :- add(1, nil, T).
test(t2, nondet) :- build([2,1,3], nil, T), T == t(t(nil,1,nil),2,t(nil,3,nil)).
test(t3, all(L == [[1,3,4,5]])) :- build([4,1,5,3,4], nil, T), inorder(T, L).
:- end_tests(search_tree).
