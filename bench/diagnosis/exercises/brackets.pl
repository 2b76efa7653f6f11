balanced(L) :- balanced(L, []).

balanced([], []).
balanced([C|Cs], Stack) :- pair(C, Close), balanced(Cs, [Close|Stack]).
balanced([C|Cs], [C|Stack]) :- balanced(Cs, Stack).

pair('(', ')').
pair('[', ']').

:- begin_tests(brackets).
test(t1, nondet) :- balanced([]).
test(t2, nondet) :- atom_chars('([])[]', L), balanced(L).
test(t3, fail) :- atom_chars('([)]', L), balanced(L).
test(t4, fail) :- atom_chars('((', L), balanced(L).
:- end_tests(brackets).
