:- module(tty, [tty_clear/0]).

%! tty_clear is det.
tty_clear :- format(user_output, '\e[H\e[2J', []), flush_output(user_output).
