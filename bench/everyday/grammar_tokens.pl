% A tokenizer and an expression parser over the text of a file.
tokens(Ts) --> [C], { code_type(C, space) }, !, tokens(Ts).
tokens([n(N)|Ts]) --> digit(D), !, digits(Ds), { number_codes(N, [D|Ds]) }, tokens(Ts).
tokens([Op|Ts]) --> [C], !, { char_code(Op, C) }, tokens(Ts).
tokens([]) --> [].

digits([D|Ds]) --> digit(D), !, digits(Ds).
digits([]) --> [].
digit(D) --> [D], { code_type(D, digit) }.

sum(V) --> product(A), more(A, V).
more(A, V) --> [+], !, product(B), { C is A + B }, more(C, V).
more(V, V) --> [].
product(V) --> factor(A), ( [*] -> product(B), { V is A * B } ; { V = A } ).
factor(V) --> [n(V)] ; ['('], sum(V), [')'].

:- dynamic input/1.
:- tmp_file(sums, File), assertz(input(File)), open(File, write, Out),
   forall(between(1, 2000, I), format(Out, "(~d + 12) * 3 +~n", [I])), format(Out, "0~n", []), close(Out).

benchmark(_) :- input(File), read_file_to_codes(File, Codes, []), phrase(tokens(Ts), Codes), phrase(sum(_), Ts).
