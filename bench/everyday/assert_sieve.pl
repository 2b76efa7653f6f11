% Primes by striking out facts, and a memoised Collatz length.
:- dynamic candidate/1, steps/2.

sieve(Max) :-
    forall(between(2, Max, N), assertz(candidate(N))),
    forall((between(2, 100, P), candidate(P), Last is Max // P, between(P, Last, K)), (M is P * K, retractall(candidate(M)))).

collatz(1, 0) :- !.
collatz(N, S) :- steps(N, S), !.
collatz(N, S) :-
    ( N mod 2 =:= 0 -> M is N // 2 ; M is 3 * N + 1 ),
    collatz(M, S0), S is S0 + 1, assertz(steps(N, S)).

benchmark(_) :-
    retractall(candidate(_)), retractall(steps(_, _)),
    sieve(10000), aggregate_all(count, candidate(_), 1229),
    forall(between(1, 3000, N), collatz(N, _)).
