:- module(fastrw, [fast_read/1, fast_write/1, fast_write_to_string/3]).

%! fast_read(-Term) is det.
fast_read(Term) :- current_input(In), fast_read(In, Term).

%! fast_write(+Term) is det.
fast_write(Term) :- current_output(Out), fast_write(Out, Term).

%! fast_write_to_string(+Term, -Bytes, ?Tail) is det.
fast_write_to_string(Term, Bytes, Tail) :-
    fast_term_serialized(Term, String),
    string_bytes(String, Own, utf8),
    append(Own, [0|Tail], Bytes).
