:- use_module(library(chr)).
:- chr_option(debug, off).
:- chr_option(optimize, full).

:- chr_constraint candidates(+int), prime(+int).

candidates(1) <=> true.
candidates(N) <=> prime(N), M is N - 1, candidates(M).
prime(P) \ prime(N) <=> N mod P =:= 0 | true.

benchmark(_) :- candidates(1000).
