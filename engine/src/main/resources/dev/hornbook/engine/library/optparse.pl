:- module(optparse, [opt_parse/4, opt_parse/5, opt_arguments/3, opt_help/2]).

:- multifile parse_type/3.

%! opt_arguments(+Specification, -Options, -Positional) is det.
opt_arguments(Specification, Options, Positional) :-
    current_prolog_flag(argv, Arguments),
    opt_parse(Specification, Arguments, Options, Positional).

%! opt_parse(+Specification, +Arguments, -Options, -Positional) is det.
opt_parse(Specification, Arguments, Options, Positional) :-
    opt_parse(Specification, Arguments, Options, Positional, []).

%! opt_parse(+Specification, +Arguments, -Options, -Positional, +Settings) is det.
opt_parse(Specification, Arguments, Options, Positional, Settings) :-
    must_be(list(list), Specification),
    must_be(list, Arguments),
    (   option(allow_empty_flag_spec(false), Settings),
        member(Entry, Specification), flags(shortflags, Entry, []), flags(longflags, Entry, [])
    ->  domain_error(option_with_flags, Entry)
    ;   true
    ),
    parsed(Arguments, Specification, Given, Others),
    option(duplicated_flags(Policy), Settings, keeplast),
    must_be(oneof([keeplast, keepfirst, keepall]), Policy),
    kept(Policy, Given, Kept),
    findall(Default, default(Specification, Given, Default), Defaults),
    append(Defaults, Kept, Pairs),
    maplist(shaped(Settings), Pairs, Shaped),
    Options = Shaped,
    Positional = Others.

parsed([], _, [], []).
parsed([Argument|Arguments], Specification, Given, Others) :-
    (   flag_word(Argument, Kind, Flag, Attached)
    ->  flag_value(Kind, Flag, Attached, Specification, Arguments, Pair, Rest),
        Given = [Pair|More],
        parsed(Rest, Specification, More, Others)
    ;   Others = [Argument|More],
        parsed(Arguments, Specification, Given, More)
    ).

% Attached is a list of the value that is part of the word, if there is one.
flag_word(Word, longflags, Flag, Attached) :-
    atom_concat(--, Long, Word),
    Long \== '',
    !,
    (   sub_atom(Long, Before, 1, After, =)
    ->  sub_atom(Long, 0, Before, _, Flag), sub_atom(Long, _, After, 0, Value), Attached = [Value]
    ;   Flag = Long, Attached = []
    ).
flag_word(Word, shortflags, Flag, Attached) :-
    atom_chars(Word, [-, Flag|Chars]),
    char_type(Flag, csymf),
    (   Chars = [=|_] -> syntax_error('disallowed: <shortflag>=<value>')
    ;   Chars == [] -> Attached = []
    ;   atom_chars(Value, Chars), Attached = [Value]
    ).

flag_value(Kind, Flag, Attached, Specification, Arguments, Name-Value, Rest) :-
    (   described(Kind, Flag, Specification, Name, Type)
    ->  value_text(Attached, Type, Arguments, Text, Rest),
        converted(Type, Text, Value)
    ;   atom_concat('no-', Positive, Flag),
        described(Kind, Positive, Specification, Name, boolean)
    ->  Value = false, Rest = Arguments
    ;   existence_error(commandline_option, Flag)
    ).

described(Kind, Flag, Specification, Name, Type) :-
    member(Entry, Specification),
    flags(Kind, Entry, Flags),
    memberchk(Flag, Flags),
    !,
    option(opt(Name), Entry),
    option(type(Type), Entry, term).

flags(Kind, Entry, Flags) :- Wanted =.. [Kind, Flags], option(Wanted, Entry, []).

value_text([Text], _, Arguments, Text, Arguments).
value_text([], Type, Arguments, Text, Rest) :-
    (   Arguments = [Next|Later],
        ( Type == boolean -> memberchk(Next, [true, false]) ; \+ flag_word(Next, _, _, _) )
    ->  Text = Next, Rest = Later
    ;   ( Type == boolean -> Text = true ; Text = '' ),
        Rest = Arguments
    ).

converted(Type, Text, Value) :-
    (   '$has_hook'(optparse, parse_type, 3), atom_codes(Text, Letters), optparse:parse_type(Type, Letters, Own)
    ->  Value = Own
    ;   Type == term -> term_to_atom(Value, Text)
    ;   Type == float -> atom_codes(Text, Codes), number_codes(Number, Codes), Value is float(Number)
    ;   Type == integer -> atom_codes(Text, Codes), number_codes(Value, Codes), must_be(integer, Value)
    ;   must_be(Type, Text), Value = Text
    ).

kept(keepall, Pairs, Pairs).
kept(keepfirst, Pairs, Kept) :- findall(Name-Value, distinct(Name, member(Name-Value, Pairs)), Kept).
kept(keeplast, Pairs, Kept) :- reverse(Pairs, Reversed), kept(keepfirst, Reversed, Lasts), reverse(Lasts, Kept).

default(Specification, Given, Name-Value) :-
    member(Entry, Specification),
    option(opt(Name), Entry),
    \+ memberchk(Name-_, Given),
    option(default(Value), Entry, _).

shaped(Settings, Name-Value, Option) :-
    ( option(output_functor(Functor), Settings) -> Option =.. [Functor, Name, Value] ; Option =.. [Name, Value] ).

%! opt_help(+Specification, -Help) is det.
opt_help(Specification, Help) :-
    must_be(list(list), Specification),
    convlist(help_row, Specification, Rows),
    column_end(1, Rows, 1, Short),
    column_end(2, Rows, Short + 2, Value),
    column_end(3, Rows, Value + 2, Text),
    with_output_to(atom(Help), maplist(write_row(Short, Value, Text), Rows)).

help_row(Entry, row(Long, Short, Value, Lines)) :-
    flags_text(longflags, --, Entry, Long),
    flags_text(shortflags, -, Entry, Short),
    Long-Short \== ''-'',
    ( option(meta(Meta), Entry) -> atom_concat(Meta, :, Start) ; Start = '' ),
    option(type(Type), Entry, term),
    ( option(default(Default), Entry), nonvar(Default) -> true ; Default = '_' ),
    format(atom(Value), '~w~w=~w', [Start, Type, Default]),
    option(help(Text), Entry, ''),
    ( Text = [_|_] -> Lines = Text ; Lines = wrap(Text) ).

flags_text(Kind, Dashes, Entry, Text) :-
    flags(Kind, Entry, Flags),
    maplist(atom_concat(Dashes), Flags, Words),
    atomic_list_concat(Words, ', ', Text).

column_end(Column, Rows, Offset, End) :- foldl(wider(Column), Rows, 0, Width), End is Offset + Width.

wider(Column, Row, Before, Width) :- arg(Column, Row, Text), atom_length(Text, Length), Width is max(Before, Length).

write_row(AtShort, AtValue, AtText, row(Long, Short, Value, Help)) :-
    ( Help = wrap(Text) -> Room is max(20, 80 - AtText), wrapped(Text, Room, [First|More]) ; Help = [First|More] ),
    format('~w~t~*|~w~t~*|~w~t~*|~w~n', [Long, AtShort, Short, AtValue, Value, AtText, First]),
    forall(member(Line, More), format('~t~*|  ~w~n', [AtText, Line])).

% Lines after the first are indented by two more.
wrapped(Text, Room, Lines) :- split_string(Text, " \n\t", "", [Word|Words]), filled(Words, Word, Room, Room, Lines).

filled([], Line, _, _, [Line]).
filled([Word|Words], Line, Room, Full, Lines) :-
    atomic_list_concat([Line, Word], ' ', Longer),
    (   string_length(Longer, Length), Length =< Room
    ->  filled(Words, Longer, Room, Full, Lines)
    ;   Lines = [Line|More], Less is Full - 2, filled(Words, Word, Less, Full, More)
    ).
