is_prime(2).
is_prime(N) :-
    N > 2,
    N mod 2 =\= 0,
    \+ has_factor(N, 3).

has_factor(N, F) :- F < N, N mod F =:= 0.
has_factor(N, F) :-
    F * F < N,
    G is F + 2,
    has_factor(N, G).

primes_to(N, Ps) :- findall(P, (between(1, N, P), is_prime(P)), Ps).

:- begin_tests(primes).
test(t1, nondet) :- is_prime(7).
test(t2, fail) :- is_prime(25).
test(t3, fail) :- is_prime(1).
test(t4, [nondet, true(Ps == [2,3,5,7,11,13,17,19,23,29])]) :- primes_to(30, Ps).
:- end_tests(primes).
