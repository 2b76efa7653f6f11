:- module(edinburgh, [display/1, display/2, reconsult/1, unknown/2]).

:- meta_predicate reconsult(:).

%! display(@Term) is det.
display(Term) :- current_output(Stream), display(Stream, Term).

%! display(+Stream, @Term) is det.
display(Stream, Term) :- write_term(Stream, Term, [quoted(true), ignore_ops(true)]).

%! reconsult(:File) is det.
reconsult(File) :- consult(File).

%! unknown(?Old, +New) is semidet.
unknown(Old, New) :-
    current_prolog_flag(unknown, Flag),
    ( Flag == error -> Old = trace ; Old = Flag ),
    ( New == trace -> set_prolog_flag(unknown, error) ; set_prolog_flag(unknown, New) ).
