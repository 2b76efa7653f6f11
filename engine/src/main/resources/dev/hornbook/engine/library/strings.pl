:- module(strings, [string_lines/2]).

%! string_lines(?String, ?Lines) is det.
string_lines(String, Lines) :-
    (   var(String)
    ->  must_be(list, Lines),
        append(Lines, [''], Ended),
        atomics_to_string(Ended, '\n', String)
    ;   split_string(String, "\n", "\r", Parts),
        ( append(Whole, [Last], Parts), string_length(Last, 0) -> Lines = Whole ; Lines = Parts )
    ).
