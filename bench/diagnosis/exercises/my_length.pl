len([], 0).
len([_|T], N) :-
    len(T, M),
    N is M + 1.

len_acc(L, N) :- len_acc(L, 0, N).

len_acc([], N, N).
len_acc([_|T], A, N) :-
    B is A + 1,
    len_acc(T, B, N).

:- begin_tests(my_length).
test(t1, nondet) :- len([], N), N == 0.
test(t2, nondet) :- len([a,b,c], N), N == 3.
test(t3, nondet) :- len_acc([], N), N == 0.
test(t4, nondet) :- len_acc([a,b], N), N == 2.
:- end_tests(my_length).
