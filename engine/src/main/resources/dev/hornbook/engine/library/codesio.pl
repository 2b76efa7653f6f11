:- module(codesio, [
    format_to_codes/3, format_to_codes/4, write_to_codes/2, write_to_codes/3, write_term_to_codes/3,
    write_term_to_codes/4, read_from_codes/2, read_term_from_codes/3, open_codes_stream/2, with_output_to_codes/2,
    with_output_to_codes/3, with_output_to_codes/4
]).

:- meta_predicate with_output_to_codes(0, -, -, ?).
:- meta_predicate with_output_to_codes(0, -).
:- meta_predicate with_output_to_codes(0, -, ?).

%! format_to_codes(+Template, +Arguments, -Codes) is det.
format_to_codes(Template, Arguments, Codes) :- format(codes(Codes), Template, Arguments).

%! format_to_codes(+Template, +Arguments, -Codes, ?Tail) is det.
format_to_codes(Template, Arguments, Codes, Tail) :- format(codes(Codes, Tail), Template, Arguments).

%! write_to_codes(@Term, -Codes) is det.
write_to_codes(Term, Codes) :- format(codes(Codes), '~w', [Term]).

%! write_to_codes(@Term, -Codes, ?Tail) is det.
write_to_codes(Term, Codes, Tail) :- format(codes(Codes, Tail), '~w', [Term]).

%! write_term_to_codes(@Term, -Codes, +Options) is det.
write_term_to_codes(Term, Codes, Options) :- format(codes(Codes), '~W', [Term, Options]).

%! write_term_to_codes(@Term, -Codes, ?Tail, +Options) is det.
write_term_to_codes(Term, Codes, Tail, Options) :- format(codes(Codes, Tail), '~W', [Term, Options]).

%! read_from_codes(+Codes, -Term) is det.
read_from_codes(Codes, Term) :- read_term_from_codes(Codes, Term, []).

%! read_term_from_codes(+Codes, -Term, +Options) is det.
read_term_from_codes(Codes, Term, Options) :- text_to_string(Codes, Text), read_term_from_atom(Text, Term, Options).

%! open_codes_stream(+Codes, -Stream) is det.
open_codes_stream(Codes, Stream) :- open_string(Codes, Stream).

%! with_output_to_codes(:Goal, -Codes) is semidet.
with_output_to_codes(Goal, Codes) :- with_output_to(codes(Codes), Goal).

%! with_output_to_codes(:Goal, -Codes, ?Tail) is semidet.
with_output_to_codes(Goal, Codes, Tail) :- with_output_to(codes(Codes, Tail), Goal).

%! with_output_to_codes(:Goal, -Stream, -Codes, ?Tail) is semidet.
with_output_to_codes(Goal, Stream, Codes, Tail) :- with_output_to(codes(Codes, Tail), ( current_output(Stream), Goal )).
