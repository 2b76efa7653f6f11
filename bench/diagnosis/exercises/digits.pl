digits(N, [N]) :- N < 10.
digits(N, Ds) :-
    N >= 10,
    Q is N // 10,
    R is N mod 10,
    digits(Q, Front),
    append(Front, [R], Ds).

from_digits(Ds, N) :- from_digits(Ds, 0, N).

from_digits([], N, N).
from_digits([D|Ds], A, N) :-
    B is A * 10 + D,
    from_digits(Ds, B, N).

:- begin_tests(digits).
test(t1, all(D == [[7]])) :- digits(7, D).
test(t2, all(D == [[1,0,4]])) :- digits(104, D).
test(t3, [nondet, true(N == 352)]) :- from_digits([3,5,2], N).
:- end_tests(digits).
