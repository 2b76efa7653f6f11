:- module(host, [gethostname/1, environ/1]).

% SWI-Prolog has these two beside its sockets and its calls of Unix, but they need neither.

%! gethostname(-Name) is det.
gethostname(Name) :-
    (   current_prolog_flag(windows, true), getenv('COMPUTERNAME', Found)
    ->  true
    ;   setup_call_cleanup(open(pipe('uname -n'), read, Stream), read_line_to_string(Stream, Line), close(Stream)),
        atom_string(Found, Line)
    ),
    Name = Found.

%! environ(-Variables) is det.
environ(Variables) :- findall(Name=Value, '$environment'(Name, Value), Variables).
