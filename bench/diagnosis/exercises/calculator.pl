expr(V) --> term(T), more_terms(T, V).

more_terms(A, V) --> [+], term(T), { B is A + T }, more_terms(B, V).
more_terms(A, V) --> [-], term(T), { B is A - T }, more_terms(B, V).
more_terms(V, V) --> [].

term(V) --> factor(F), [*], term(T), { V is F * T }.
term(V) --> factor(V).

factor(N) --> [N], { number(N) }.
factor(V) --> [open], expr(V), [close].

:- begin_tests(calculator).
test(t1, [nondet, true(V == 4)]) :- phrase(expr(V), [4]).
test(t2, [nondet, true(V == 14)]) :- phrase(expr(V), [2,+,3,*,4]).
test(t3, [nondet, true(V == 5)]) :- phrase(expr(V), [9,-,3,-,1]).
test(t4, [nondet, true(V == 20)]) :- phrase(expr(V), [open,2,+,3,close,*,4]).
test(t5, fail) :- phrase(expr(_), [2,+]).
:- end_tests(calculator).
