:- module(clpq, [
    {}/1, entailed/1, inf/2, inf/4, sup/2, sup/4, minimize/1, maximize/1, bb_inf/3, bb_inf/4, dump/3,
    clp_type/2, ordering/1
]).

% The solver is that of library(clpr). What is special to rationals stands here.

solver(clpq).

require_value(Value) :- ( rational(Value) -> true ; type_error(rational, Value) ).

as_value(Expression, Value) :- Value is rationalize(Expression).

quotient(A, B, Quotient) :- Quotient is A rdiv B.

total(A, Factor, B, Total) :- Total is A + Factor * B.

tolerance(0).
