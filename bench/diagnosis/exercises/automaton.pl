start(even).
final(even).

move(even, a, odd).
move(even, b, even).
move(odd, a, even).
move(odd, b, odd).

accepts(Word) :- start(S), run(S, Word, E), final(E).

run(S, [], S).
run(S, [C|Cs], E) :- move(S, C, N), run(N, Cs, E).

:- begin_tests(automaton).
test(t1, nondet) :- accepts([]).
test(t2, nondet) :- accepts([a,b,a]).
test(t3, nondet) :- accepts([b,a,a,b]).
test(t4, fail) :- accepts([a,b]).
test(t5, fail) :- accepts([a,a,a]).
:- end_tests(automaton).
