%! sum(-Value)// is nondet.
%  Numbers with plus between them. Try: phrase(sum(Value), [1, plus, 2]).
sum(Value) -->
    operand(Value).
sum(Value) -->
    operand(First),
    [plus],
    sum(Rest),
    { Value is First + Rest }.

operand(Number) -->
    [Number],
    { number(Number) }.

main :-
    phrase(sum(Value), [1, plus, 2, plus, 3]),
    writeln(Value).
