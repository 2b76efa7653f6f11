:- module(main, [main/0, argv_options/3]).

%! main is semidet.
main :-
    current_prolog_flag(argv, Arguments),
    user:main(Arguments).

%! argv_options(+Arguments, -Positional, -Options) is det.
argv_options([], [], []).
argv_options([Argument|Arguments], Positional, Options) :-
    (   Argument == (--)
    ->  Positional = Arguments, Options = []
    ;   atom_concat(--, Text, Argument)
    ->  long_option(Text, Option), Options = [Option|Others], argv_options(Arguments, Positional, Others)
    ;   Positional = [Argument|Others], argv_options(Arguments, Others, Options)
    ).

long_option(Text, Option) :-
    (   sub_atom(Text, Before, _, After, =)
    ->  sub_atom(Text, 0, Before, _, Key),
        sub_atom(Text, _, After, 0, Given),
        ( atom_number(Given, Value) -> true ; Value = Given )
    ;   atom_concat('no-', Key, Text)
    ->  Value = false
    ;   Key = Text, Value = true
    ),
    atomic_list_concat(Words, -, Key),
    atomic_list_concat(Words, '_', Name),
    Option =.. [Name, Value].
