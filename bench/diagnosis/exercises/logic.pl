holds(true, _).
holds(v(X), Trues) :- memberchk(X, Trues).
holds(and(A, B), Trues) :- holds(A, Trues), holds(B, Trues).
holds(or(A, _), Trues) :- holds(A, Trues), !.
holds(or(_, B), Trues) :- holds(B, Trues).
holds(not(A), Trues) :- \+ holds(A, Trues).

:- begin_tests(logic).
test(t1, nondet) :- holds(and(v(p), true), [p]).
test(t2, fail) :- holds(and(v(p), v(q)), [p]).
test(t3, fail) :- holds(and(v(q), v(p)), [p]).
test(t4, nondet) :- holds(or(v(p), v(q)), [q]).
test(t5, nondet) :- holds(or(v(p), v(q)), [p]).
test(t6, fail) :- holds(or(v(p), v(q)), []).
test(t7, nondet) :- holds(not(v(p)), [q]).
test(t8, fail) :- holds(not(true), []).
:- end_tests(logic).
