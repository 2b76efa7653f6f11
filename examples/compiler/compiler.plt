:- begin_tests(compiler).

test(code, Code == [push(1), push(2), push(3), apply(*), apply(+), print]) :-
    compile("print 1 + 2 * 3;", Code).

test(subtraction_groups_to_the_left, Printed == [5]) :-
    output("print 10 - 3 - 2;", Printed).

test(loop, Printed == [120]) :-
    sample(Text),
    output(Text, Printed).

test(bad_syntax, fail) :-
    compile("print ;", _).

:- end_tests(compiler).
