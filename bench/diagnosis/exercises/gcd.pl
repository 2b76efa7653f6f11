gcd(A, 0, G) :- !, G = A.
gcd(A, B, G) :-
    R is A mod B,
    gcd(B, R, G).

coprime(A, B) :- gcd(A, B, 1).

lcm(A, B, L) :-
    gcd(A, B, G),
    L is A * B // G.

:- begin_tests(gcd).
test(t1, [nondet, true(G == 9)]) :- gcd(36, 63, G).
test(t2, nondet) :- coprime(35, 64).
test(t3, fail) :- coprime(6, 9).
test(t4, [nondet, true(L == 12)]) :- lcm(4, 6, L).
:- end_tests(gcd).
