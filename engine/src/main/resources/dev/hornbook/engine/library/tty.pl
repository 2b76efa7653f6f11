:- module(tty, [tty_clear/0, tty_flash/0, menu/3]).

%! tty_clear is det.
tty_clear :- format(user_output, '\e[H\e[2J', []), flush_output(user_output).

%! tty_flash is det.
tty_flash :- format(user_output, '\a', []), flush_output(user_output).

%! menu(+Title, +Choices, -Choice) is semidet.
menu(Title, Choices, Choice) :-
    must_be(list, Choices),
    format(user_output, '~w~n', [Title]),
    forall(nth1(Number, Choices, Entry),
           ( ( Entry = _:Label -> true ; Label = Entry ), format(user_output, '~t~d~4| ~w~n', [Number, Label]) )),
    read_line_to_string(user_input, Line),
    Line \== end_of_file,
    (   catch(number_string(Chosen, Line), error(_, _), fail), integer(Chosen), Chosen > 0, nth1(Chosen, Choices, Found)
    ->  ( Found = Value:_ -> Choice = Value ; Choice = Found )
    ;   menu(Title, Choices, Choice)
    ).
