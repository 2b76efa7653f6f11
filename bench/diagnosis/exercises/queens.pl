queens(N, Qs) :-
    numlist(1, N, Rows),
    place(Rows, [], Qs).

place([], Qs, Qs).
place(Rows, Placed, Qs) :-
    select(Q, Rows, Rest),
    safe(Q, 1, Placed),
    place(Rest, [Q|Placed], Qs).

safe(_, _, []).
safe(Q, D, [P|Ps]) :-
    Q =\= P + D,
    Q =\= P - D,
    E is D + 1,
    safe(Q, E, Ps).

:- begin_tests(queens).
test(t1, all(Q == [[1]])) :- queens(1, Q).
test(t2, fail) :- queens(3, _).
test(t3, set(Q == [[2,4,1,3],[3,1,4,2]])) :- queens(4, Q).
test(t4, nondet) :- findall(Q, queens(6, Q), All), length(All, 4).
:- end_tests(queens).
