rev(L, R) :- rev(L, [], R).

rev([], Acc, Acc).
rev([H|T], Acc, R) :- rev(T, [H|Acc], R).

palindrome(L) :- rev(L, L).

:- begin_tests(reversing).
test(t1, [nondet, true(R == [])]) :- rev([], R).
test(t2, [nondet, true(R == [3,2,1])]) :- rev([1,2,3], R).
test(t3, nondet) :- palindrome([a,b,a]).
test(t4, fail) :- palindrome([a,b]).
:- end_tests(reversing).
