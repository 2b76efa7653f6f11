:- module(clpr, [
    {}/1, entailed/1, inf/2, inf/4, sup/2, sup/4, minimize/1, maximize/1, bb_inf/3, bb_inf/4, bb_inf/5, dump/3,
    clp_type/2, ordering/1
]).

% The solver is shared with library(clpq). What is special to floats stands here.

solver(clpr).

require_value(Value) :- ( number(Value) -> true ; type_error(real, Value) ).

as_value(Expression, Value) :- Value is float(Expression) + 0.0.

quotient(A, B, Quotient) :- Quotient is A / float(B).

% What is left of two numbers that nearly cancel is rounding error. So every other test can be exact.
total(A, Factor, B, Total) :-
    Exact is A + Factor * B + 0.0,
    ( abs(Exact) =< 1.0e-10 * abs(A) -> Total = 0.0 ; Total = Exact ).

tolerance(1.0e-7).

%! bb_inf(+Integers, +Expression, -Infimum, -Vertex, +Margin) is semidet.
bb_inf(Integers, Expression, Infimum, Vertex, Margin) :- lowest_integral(Integers, Expression, Infimum, Vertex, Margin).
