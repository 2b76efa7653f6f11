% Factorials and their digits.
factorial(0, 1) :- !.
factorial(N, F) :- M is N - 1, factorial(M, G), F is N * G.

benchmark(_) :- factorial(1500, F), number_codes(F, Digits), length(Digits, 4115).
