leap(Y) :- Y mod 400 =:= 0, !.
leap(Y) :- Y mod 4 =:= 0, Y mod 100 =\= 0.

days(2, Y, 29) :- leap(Y), !.
days(2, _, 28) :- !.
days(M, _, 30) :- member(M, [4,6,9,11]), !.
days(_, _, 31).

tomorrow(date(Y, M, D), date(Y, M, E)) :- days(M, Y, Last), D < Last, !, E is D + 1.
tomorrow(date(Y, 12, _), date(Z, 1, 1)) :- !, Z is Y + 1.
tomorrow(date(Y, M, _), date(Y, N, 1)) :- N is M + 1.

:- begin_tests(dates).
test(t1, nondet) :- leap(2000).
test(t2, fail) :- leap(1900).
test(t3, all(T == [date(2024,2,29)])) :- tomorrow(date(2024,2,28), T).
test(t4, all(T == [date(2023,3,1)])) :- tomorrow(date(2023,2,28), T).
test(t5, all(T == [date(2023,5,1)])) :- tomorrow(date(2023,4,30), T).
test(t6, all(T == [date(2024,1,1)])) :- tomorrow(date(2023,12,31), T).
test(t7, [nondet, true(T == date(2023,7,31))]) :- tomorrow(date(2023,7,30), T).
:- end_tests(dates).
