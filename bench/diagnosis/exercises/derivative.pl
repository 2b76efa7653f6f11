d(X, X, 1) :- !.
d(C, _, 0) :- atomic(C).
d(A+B, X, DA+DB) :- d(A, X, DA), d(B, X, DB).
d(A*B, X, DA*B+A*DB) :- d(A, X, DA), d(B, X, DB).
d(sin(A), X, cos(A)*DA) :- d(A, X, DA).

:- begin_tests(derivative).
test(t1, all(D == [1])) :- d(x, x, D).
test(t2, [nondet, true(D == 1+0)]) :- d(x+3, x, D).
test(t3, [nondet, true(D == 0*x+2*1)]) :- d(2*x, x, D).
test(t4, [nondet, true(D == cos(y)*0)]) :- d(sin(y), x, D).
:- end_tests(derivative).
