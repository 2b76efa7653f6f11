fib(0, 0).
fib(1, 1).
fib(N, F) :-
    N > 1,
    A is N - 1,
    B is N - 2,
    fib(A, FA),
    fib(B, FB),
    F is FA + FB.

:- begin_tests(fibonacci).
test(t1, nondet) :- fib(0, 0).
test(t2, nondet) :- fib(2, F), F == 1.
test(t3, all(F == [55])) :- fib(10, F).
:- end_tests(fibonacci).
