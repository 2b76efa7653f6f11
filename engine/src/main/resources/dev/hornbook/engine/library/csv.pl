:- module(csv, [
    csv//1, csv//2, csv_read_file/2, csv_read_file/3, csv_read_stream/3, csv_write_file/2, csv_write_file/3,
    csv_write_stream/3, csv_read_file_row/3, csv_read_row/3, csv_options/2
]).

%! csv(?Rows)// is det.
csv(Rows) --> csv(Rows, []).

%! csv(?Rows, +Options)// is det.
csv(Rows, Options) -->
    { option(separator(Separator), Options, 0',) },
    (   { ground(Rows) }
    ->  emit_rows(Rows, Separator)
    ;   rows(Parsed, Separator, Options),
        { same_arity(Parsed, Options), Rows = Parsed }
    ).

%! csv_read_file(+File, -Rows) is det.
csv_read_file(File, Rows) :- csv_read_file(File, Rows, []).

%! csv_read_file(+File, -Rows, +Options) is det.
csv_read_file(File, Rows, Options) :-
    read_file_to_codes(File, Codes, Options),
    for_file(File, Options, All),
    phrase(csv(Parsed, All), Codes),
    Rows = Parsed.

%! csv_read_stream(+Stream, -Rows, +Options) is det.
csv_read_stream(Stream, Rows, Options) :- phrase_from_stream(csv(Parsed, Options), Stream), Rows = Parsed.

%! csv_write_file(+File, +Rows) is det.
csv_write_file(File, Rows) :- csv_write_file(File, Rows, []).

%! csv_write_file(+File, +Rows, +Options) is det.
csv_write_file(File, Rows, Options) :-
    must_be(ground, Rows),
    for_file(File, Options, All),
    setup_call_cleanup(open(File, write, Stream), csv_write_stream(Stream, Rows, All), close(Stream)).

%! csv_write_stream(+Stream, +Rows, +Options) is det.
csv_write_stream(Stream, Rows, Options) :-
    must_be(ground, Rows),
    phrase(csv(Rows, Options), Codes),
    format(Stream, '~s', [Codes]).

for_file(File, Options, All) :-
    ( file_name_extension(_, tsv, File) -> append(Options, [separator(9)], All) ; All = Options ).

same_arity(Rows, Options) :-
    (   option(match_arity(false), Options)
    ->  true
    ;   option(arity(Arity), Options, _),
        maplist(has_arity(Arity), Rows)
    ).

has_arity(Arity, Row) :-
    functor(Row, _, Found),
    ( Found = Arity -> true ; domain_error(row_arity(Arity), Found) ).

rows([], _, _, [], []) :- !.
rows([Row|Rows], Separator, Options) -->
    fields(Values, Separator, Options),
    { option(functor(Name), Options, row), Row =.. [Name|Values] },
    rows(Rows, Separator, Options).

fields([Value|Values], Separator, Options) -->
    field(Value, Separator, Options),
    (   [Separator] -> fields(Values, Separator, Options)
    ;   line_end -> { Values = [] }
    ).

line_end --> [13, 10].
line_end --> [10].
line_end --> [13].
line_end([], []).

field(Value, Separator, Options) -->
    (   { option(strip(true), Options) }
    ->  spaces, content(Padded, Separator, Options), spaces,
        { string_codes(Text, Padded), split_string(Text, "", " \t", [Stripped]), string_codes(Stripped, Codes) }
    ;   content(Codes, Separator, Options)
    ),
    { option(convert(false), Options) -> atom_codes(Value, Codes) ; name(Value, Codes) }.

spaces --> ( [32] -> spaces ; [] ).

content(Codes, Separator, Options) -->
    ( [34], { \+ option(ignore_quotes(true), Options) } -> quoted(Codes) ; bare(Codes, Separator) ).

quoted(Codes) -->
    (   [34, 34] -> { Codes = [34|Rest] }, quoted(Rest)
    ;   [34] -> { Codes = [] }
    ;   [Code], { Codes = [Code|Rest] }, quoted(Rest)
    ).

bare(Codes, Separator) -->
    (   [Code], { Code \== Separator, Code \== 10, Code \== 13 }
    ->  { Codes = [Code|Rest] }, bare(Rest, Separator)
    ;   { Codes = [] }
    ).

emit_rows([], _) --> [].
emit_rows([Row|Rows], Separator) -->
    { Row =.. [_|Values] },
    emit_fields(Values, Separator),
    [13, 10],
    emit_rows(Rows, Separator).

emit_fields([], _) --> [].
emit_fields([Value|Values], Separator) -->
    { format(codes(Codes), '~w', [Value]) },
    (   { member(Code, Codes), memberchk(Code, [Separator, 34, 10, 13]) }
    ->  [34], doubled(Codes), [34]
    ;   doubled(Codes)
    ),
    ( { Values == [] } -> [] ; [Separator], emit_fields(Values, Separator) ).

doubled([]) --> [].
doubled([Code|Codes]) --> ( { Code == 34 } -> [34, 34] ; [Code] ), doubled(Codes).

%! csv_read_file_row(+File, -Row, +Options) is nondet.
csv_read_file_row(File, Row, Options) :-
    for_file(File, Options, All),
    setup_call_cleanup(open(File, read, Stream), next_row(Stream, All, Line, Found), close(Stream)),
    ( memberchk(line(Wanted), Options) -> Wanted = Line ; true ),
    Row = Found.

next_row(Stream, Options, Line, Row) :-
    repeat,
    line_count(Stream, Line),
    csv_read_row(Stream, Row, Options),
    ( Row == end_of_file -> !, fail ; true ).

%! csv_options(-Compiled, +Options) is det.
csv_options(Options, Options) :- must_be(list, Options).

%! csv_read_row(+Stream, -Row, +Compiled) is det.
csv_read_row(Stream, Row, Options) :-
    read_line_to_codes(Stream, Line),
    (   Line == end_of_file
    ->  Row = end_of_file
    ;   whole_row(Line, Stream, Options, Found),
        Row = Found
    ).

% A quoted field may go on in the next line.
whole_row(Codes, Stream, Options, Row) :-
    option(separator(Separator), Options, 0',),
    (   phrase(fields(Values, Separator, Options), Codes)
    ->  option(functor(Name), Options, row),
        Row =.. [Name|Values]
    ;   read_line_to_codes(Stream, More),
        ( More == end_of_file -> throw(error(syntax_error(end_of_file_in_quoted_field), _)) ; true ),
        append(Codes, [10|More], Longer),
        whole_row(Longer, Stream, Options, Row)
    ).
