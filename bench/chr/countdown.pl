% One rule that fires again and again.
:- use_module(library(chr)).
:- chr_option(debug, off).
:- chr_option(optimize, full).

:- chr_constraint left(+int), total(+int).

left(0) <=> true.
left(N), total(Sum) <=> More is Sum + N, total(More), M is N - 1, left(M).

benchmark(_) :- total(0), left(100000).
