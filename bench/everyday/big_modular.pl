% Fibonacci numbers, and powers modulo a large prime.
fibonacci(0, A, _, A) :- !.
fibonacci(N, A, B, F) :- C is A + B, M is N - 1, fibonacci(M, B, C, F).

power(_, 0, _, 1) :- !.
power(B, E, M, R) :- Half is E >> 1, power(B, Half, M, S), ( E /\ 1 =:= 0 -> R is S * S mod M ; R is S * S * B mod M ).

benchmark(_) :- fibonacci(5000, 0, 1, _), P is 2 ** 521 - 1, E is P - 1, power(3, E, P, 1).
