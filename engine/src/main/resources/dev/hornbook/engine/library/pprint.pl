:- module(pprint, [print_term/2]).

%! print_term(@Term, +Options) is det.
print_term(Term, Options) :-
    current_output(Current),
    option(output(Stream), Options, Current),
    option(right_margin(Margin), Options, 72),
    option(left_margin(Column), Options, 0),
    option(write_options(Given), Options, [quoted(true), numbervars(true), portray(true)]),
    (   acyclic_term(Term)
    ->  laid_out(Term, Column, 1200, page(Stream, Margin, Given))
    ;   write_term(Stream, Term, Given)
    ).

laid_out(Term, Column, Priority, Page) :-
    Page = page(Stream, Margin, Options),
    format(string(Text), '~W', [Term, [priority(Priority)|Options]]),
    string_length(Text, Length),
    (   Column + Length < Margin
    ->  write(Stream, Text)
    ;   is_list(Term), Term \== []
    ->  write(Stream, '[ '),
        Inner is Column + 2,
        stacked(Term, Inner, Page),
        format(Stream, '~n~*c]', [Column, 32])
    ;   compound(Term),
        compound_name_arguments(Term, Name, Arguments),
        Arguments \== [],
        Term \= [_|_],
        \+ current_op(_, _, user:Name)
    ->  format(string(Start), '~q(', [Name]),
        write(Stream, Start),
        string_length(Start, Width),
        Inner is Column + Width,
        stacked(Arguments, Inner, Page),
        write(Stream, ')')
    ;   write(Stream, Text)
    ).

stacked([Term|Terms], Column, Page) :-
    laid_out(Term, Column, 999, Page),
    (   Terms == []
    ->  true
    ;   arg(1, Page, Stream),
        format(Stream, ',~n~*c', [Column, 32]),
        stacked(Terms, Column, Page)
    ).
