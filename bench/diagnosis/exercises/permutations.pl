pick(X, [X|T], T).
pick(X, [H|T], [H|R]) :- pick(X, T, R).

perm([], []).
perm(L, [X|P]) :- pick(X, L, R), perm(R, P).

ordered([]).
ordered([_]).
ordered([A,B|T]) :- A =< B, ordered([B|T]).

slow_sort(L, S) :- perm(L, S), ordered(S), !.

:- begin_tests(permutations).
test(t1, all(X-R == [a-[b], b-[a]])) :- pick(X, [a,b], R).
test(t2, nondet) :- findall(P, perm([1,2,3], P), Ps), length(Ps, 6).
test(t3, [nondet, true(S == [1,2,2,3])]) :- slow_sort([2,3,2,1], S).
test(t4, nondet) :- slow_sort([], []).
:- end_tests(permutations).
