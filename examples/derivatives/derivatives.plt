:- begin_tests(derivatives).

test(polynomial, D == 3 * x ^ 2 + 2) :-
    derivative(x ^ 3 + 2 * x, x, D).

test(chain_rule, D == cos(2 * x) * 2) :-
    derivative(sin(2 * x), x, D).

test(other_variables_are_constants, D == y) :-
    derivative(x * y, x, D).

:- end_tests(derivatives).
