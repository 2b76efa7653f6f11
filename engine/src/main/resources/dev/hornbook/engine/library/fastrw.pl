:- module(fastrw, [fast_read/1, fast_write/1]).

%! fast_read(-Term) is det.
fast_read(Term) :- current_input(In), fast_read(In, Term).

%! fast_write(+Term) is det.
fast_write(Term) :- current_output(Out), fast_write(Out, Term).
