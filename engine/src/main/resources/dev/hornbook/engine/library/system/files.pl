:- module('$files', [
    absolute_file_name/2, absolute_file_name/3, expand_file_name/2, tmp_file_stream/3, current_stream/3,
    stream_position_data/3, copy_stream_data/2, copy_stream_data/3, write_length/3, shell/1, sleep/1, format_time/4,
    tty_size/2, tty_goto/2
]).

%! absolute_file_name(+File, -Absolute) is det.
absolute_file_name(File, Absolute) :-
    (   atom(File), present_folder(Folder), '$file_candidates'(File, Folder, [First|_])
    ->  Absolute = First
    ;   resolve(File, [], Absolute)
    ).

%! absolute_file_name(+File, -Absolute, +Options) is nondet.
absolute_file_name(File, Absolute, Options) :-
    (   is_dict(Options)
    ->  dict_options(Options, List), resolve(File, List, Absolute)
    ;   is_list(Absolute), \+ is_list(Options)
    ->  resolve(File, Absolute, Options)
    ;   resolve(File, Options, Absolute)
    ).

% A library of the engine is no file. Its name stands for a path, and can be loaded.
resolve(File, Options, Absolute) :-
    compound(File),
    functor(File, _, 1),
    is_list(Options),
    asks_for_source(File, Options),
    ( File = library(_) -> '$find_source'(File, library(Name)) ; exists_source(File, Found), Found = library(Name) ),
    !,
    format(atom(Absolute), 'library(~w)', [Name]).
resolve(File, Options, Absolute) :-
    must_be(list, Options),
    findall(Found, candidate(File, Options, Found), All),
    (   All = [First|_]
    ->  ( option(solutions(all), Options) -> member(Absolute, All) ; Absolute = First )
    ;   \+ option(file_errors(fail), Options),
        throw(error(existence_error(source_sink, File), _))
    ).

asks_for_source(File, Options) :-
    (   option(file_type(Type), Options) -> memberchk(Type, [prolog, source])
    ;   option(extensions(Endings), Options) -> ( memberchk(pl, Endings) -> true ; memberchk('.pl', Endings) )
    ;   arg(1, File, Name), atom(Name), file_name_extension(_, pl, Name)
    ).

present_folder(Folder) :-
    ( catch(prolog_load_context(directory, Folder), error(existence_error(_, _), _), fail) -> true ; Folder = '.' ).

candidate(File, Options, Found) :-
    ( option(relative_to(Folder), Options) -> true ; present_folder(Folder) ),
    option(file_type(Type), Options, txt),
    ( option(extensions(Extensions), Options) -> true ; extensions(Type, Extensions) ),
    findall(Mode, member(access(Mode), Options), Modes),
    findall(Each,
            (   base(File, Folder, Path),
                ( option(expand(true), Options) -> expand_file_name(Path, Paths), member(Each, Paths) ; Each = Path )
            ),
            Bases),
    list_to_set(Bases, Candidates),
    member(Base, Candidates),
    member(Extension, Extensions),
    file_name_extension(Base, Extension, Found),
    forall(member(Mode, Modes), access_file(Found, Mode)),
    (   Type == directory -> exists_directory(Found)
    ;   ( Modes == [] ; Modes == [none] ) -> true
    ;   \+ exists_directory(Found)
    ).

base(File, Folder, Base) :-
    ( compound(File), functor(File, _, 1), expand_file_search_path(File, Path) ; Path = File ),
    '$file_candidates'(Path, Folder, Bases),
    member(Base, Bases).

extensions(Type, Extensions) :-
    ( ( Type == prolog ; Type == source ) -> Extensions = [pl, pro, prolog, ''] ; Extensions = [''] ).

%! expand_file_name(+Pattern, -Files) is det.
expand_file_name(Pattern, Files) :-
    atomic_list_concat(Written, /, Pattern),
    ( Written = [~|Rest] -> Named = ['$HOME'|Rest] ; Named = Written ),
    maplist(with_variable, Named, Segments),
    (   has_wildcard(Pattern)
    ->  findall(File, (expand(Segments, '', File), access_file(File, exist)), Found),
        sort(Found, Files)
    ;   atomic_list_concat(Segments, /, File),
        Files = [File]
    ).

with_variable(Segment, Expanded) :-
    (   atom_concat($, Marked, Segment),
        split_string(Marked, "", "{}", [Name]),
        getenv(Name, Value)
    ->  Expanded = Value
    ;   Expanded = Segment
    ).

has_wildcard(Text) :- member(Char, [*, ?, '[', '{']), sub_atom(Text, _, _, _, Char), !.

expand([Segment|Segments], Folder, File) :-
    (   has_wildcard(Segment)
    ->  exists_directory(Folder),
        directory_files(Folder, [_, _|Names]),
        member(Name, Names),
        ( sub_atom(Name, 0, _, _, '.') -> sub_atom(Segment, 0, _, _, '.') ; true ),
        wildcard_match(Segment, Name)
    ;   Name = Segment
    ),
    atom_concat(Folder, Name, Path),
    ( Segments == [] -> File = Path ; atom_concat(Path, /, Inner), expand(Segments, Inner, File) ).

%! tmp_file_stream(+Encoding, -File, -Stream) is det.
tmp_file_stream(Encoding, File, Stream) :-
    (   var(Encoding)
    ->  temporary(Encoding, File, Stream)
    ;   Encoding == binary
    ->  temporary(File, Stream, [type(binary)])
    ;   temporary(File, Stream, [encoding(Encoding)])
    ).

temporary(File, Stream, Options) :-
    tmp_file(stream, Base),
    option(extension(Extension), Options, ''),
    file_name_extension(Base, Extension, File),
    open(File, write, Stream, Options).

%! current_stream(?File, ?Mode, ?Stream) is nondet.
current_stream(File, Mode, Stream) :-
    stream_property(Stream, mode(Opened)),
    ( Opened == read -> Mode = read ; Mode = write ),
    (   stream_property(Stream, file_name(Name)) -> File = Name
    ;   stream_property(Stream, file_no(Number)) -> File = Number
    ;   File = []
    ).

%! stream_position_data(?Field, +Position, ?Value) is nondet.
stream_position_data(char_count, '$stream_position'(Value, _, _, _), Value).
stream_position_data(line_count, '$stream_position'(_, Value, _, _), Value).
stream_position_data(line_position, '$stream_position'(_, _, Value, _), Value).
stream_position_data(byte_count, '$stream_position'(_, _, _, Value), Value).

%! copy_stream_data(+From, +To) is det.
copy_stream_data(From, To) :-
    read_string(From, 4096, Text),
    ( string_length(Text, 0) -> true ; write(To, Text), copy_stream_data(From, To) ).

%! copy_stream_data(+From, +To, +Length) is det.
copy_stream_data(From, To, Length) :-
    must_be(nonneg, Length),
    read_string(From, Length, Text),
    write(To, Text).

%! write_length(@Term, -Length, +Options) is semidet.
write_length(Term, Length, Options) :-
    select_option(max_length(Limit), Options, WriteOptions, inf),
    format(string(Text), '~W', [Term, WriteOptions]),
    string_length(Text, Length),
    ( Limit == inf -> true ; Length =< Limit ).

%! shell(+Command) is semidet.
shell(Command) :- shell(Command, 0).

%! sleep(+Seconds) is det.
sleep(Seconds) :-
    must_be(number, Seconds),
    get_time(Now),
    End is Now + Seconds,
    sleep_until(End).

sleep_until(End) :-
    get_time(Now),
    ( Now >= End -> true ; '$nap'(End - Now), sleep_until(End) ).

%! format_time(+Output, +Template, +Time, +Locale) is det.
format_time(Output, Template, Time, Locale) :-
    must_be(oneof([posix]), Locale),
    format_time(Output, Template, Time).

%! tty_size(-Rows, -Columns) is det.
tty_size(Rows, Columns) :-
    ( '$terminal_size'(High, Wide) -> true ; size('LINES', 24, High), size('COLUMNS', 80, Wide) ),
    Rows-Columns = High-Wide.

size(Variable, Default, Size) :-
    ( getenv(Variable, Text), atom_number(Text, Number) -> Size = Number ; Size = Default ).

%! tty_goto(+Column, +Row) is det.
tty_goto(Column, Row) :- format(user_output, '\e[~d;~dH', [Row + 1, Column + 1]).
