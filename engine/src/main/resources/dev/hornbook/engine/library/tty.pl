:- module(tty, [tty_clear/0, tty_flash/0]).

%! tty_clear is det.
tty_clear :- format(user_output, '\e[H\e[2J', []), flush_output(user_output).

%! tty_flash is det.
tty_flash :- format(user_output, '\a', []), flush_output(user_output).
