eval(num(N), _, N).
eval(var(X), Env, V) :- member(X=V, Env).
eval(plus(A, B), Env, V) :-
    eval(A, Env, VA),
    eval(B, Env, VB),
    V is VA + VB.
eval(minus(A, B), Env, V) :-
    eval(A, Env, VA),
    eval(B, Env, VB),
    V is VA - VB.
eval(let(X, E, Body), Env, V) :-
    eval(E, Env, VE),
    eval(Body, [X=VE|Env], V).

:- begin_tests(expressions).
test(t1, [nondet, true(V == 2)]) :- eval(num(2), [], V).
test(t2, [nondet, true(V == 7)]) :- eval(plus(var(x), num(3)), [y=1,x=4], V).
test(t3, [nondet, true(V == 3)]) :- eval(minus(num(5), num(2)), [], V).
test(t4, [nondet, true(V == 9)]) :- eval(let(x, var(y), plus(var(x), num(1))), [y=8], V).
:- end_tests(expressions).
