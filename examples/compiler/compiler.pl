% A small compiler in grammar rules.
% Text becomes a tree, the tree becomes stack code, and a
% machine runs that.

:- use_module(library(dcg/basics)).

sample("n = 5; f = 1; while n > 0 { f = f * n; n = n - 1; } print f;").

% Parsing

statements([First|Others]) -->
    statement(First),
    !,
    statements(Others).
statements([]) -->
    blanks.

statement(while(Test, Body)) -->
    word(while),
    comparison(Test),
    symbol(`{`),
    statements(Body),
    symbol(`}`).
statement(print(Value)) -->
    word(print),
    sum(Value),
    symbol(`;`).
statement(assign(Name, Value)) -->
    word(Name),
    symbol(`=`),
    sum(Value),
    symbol(`;`).

comparison(binary(>, Left, Right)) -->
    sum(Left),
    symbol(`>`),
    sum(Right).

sum(Tree) -->
    product(First),
    more_terms(First, Tree).

more_terms(Left, Tree) -->
    (   symbol(`+`)
    ->  product(Right),
        more_terms(binary(+, Left, Right), Tree)
    ;   symbol(`-`)
    ->  product(Right),
        more_terms(binary(-, Left, Right), Tree)
    ;   { Tree = Left }
    ).

product(Tree) -->
    factor(Left),
    (   symbol(`*`)
    ->  product(Right),
        { Tree = binary(*, Left, Right) }
    ;   { Tree = Left }
    ).

factor(number(N)) -->
    blanks,
    integer(N).
factor(variable(Name)) -->
    word(Name).
factor(Tree) -->
    symbol(`(`),
    sum(Tree),
    symbol(`)`).

symbol([Code]) -->
    blanks,
    [Code].

word(Word) -->
    blanks,
    letters([First|Others]),
    { atom_codes(Word, [First|Others]) }.

letters([Letter|Letters]) -->
    [Letter],
    { code_type(Letter, lower) },
    !,
    letters(Letters).
letters([]) -->
    [].

% Generating code. A label is a variable, which gets its address when the code is numbered.

code([]) -->
    [].
code([Statement|Statements]) -->
    code(Statement),
    code(Statements).
code(assign(Name, Value)) -->
    code(Value),
    [store(Name)].
code(print(Value)) -->
    code(Value),
    [print].
code(while(Test, Body)) -->
    [label(Top)],
    code(Test),
    [jump_if_zero(End)],
    code(Body),
    [jump(Top), label(End)].
code(number(N)) -->
    [push(N)].
code(variable(Name)) -->
    [load(Name)].
code(binary(Operator, Left, Right)) -->
    code(Left),
    code(Right),
    [apply(Operator)].

assemble([], _, []).
assemble([Instruction|Rest], Address, Code) :-
    (   Instruction = label(Address)
    ->  assemble(Rest, Address, Code)
    ;   Code = [Instruction|More],
        Next is Address + 1,
        assemble(Rest, Next, More)
    ).

%! compile(+Text, -Code) is semidet.
compile(Text, Code) :-
    string_codes(Text, Codes),
    once(phrase(statements(Tree), Codes)),
    phrase(code(Tree), Labelled),
    assemble(Labelled, 0, Code).

% Running. The state is Address-Stack-Variables, and the grammar's list is what gets printed.

run(Code, Address-Stack-Variables) -->
    (   { nth0(Address, Code, Instruction), Next is Address + 1 }
    ->  execute(Instruction, Next-Stack-Variables, State),
        run(Code, State)
    ;   []
    ).

execute(push(N), A-S-V, A-[N|S]-V) -->
    [].
execute(load(Name), A-S-V, A-[N|S]-V) -->
    { memberchk(Name=N, V) }.
execute(store(Name), A-[N|S]-V, A-S-[Name=N|V]) -->
    [].
execute(apply(Operator), A-[Y, X|S]-V, A-[Z|S]-V) -->
    { value(Operator, X, Y, Z) }.
execute(jump(To), _-S-V, To-S-V) -->
    [].
execute(jump_if_zero(To), A-[N|S]-V, Next-S-V) -->
    { N =:= 0 -> Next = To ; Next = A }.
execute(print, A-[N|S]-V, A-S-V) -->
    [N].

value(+, X, Y, Z) :-
    Z is X + Y.
value(-, X, Y, Z) :-
    Z is X - Y.
value(*, X, Y, Z) :-
    Z is X * Y.
value(>, X, Y, Z) :-
    Z is max(0, sign(X - Y)).

%! output(+Text, -Printed) is semidet.
output(Text, Printed) :-
    compile(Text, Code),
    phrase(run(Code, 0-[]-[]), Printed).

main :-
    sample(Text),
    output(Text, Printed),
    format("~s~nprints ~w~n", [Text, Printed]).
