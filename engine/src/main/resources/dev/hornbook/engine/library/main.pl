:- module(main, [
    main/0, argv_options/3, argv_options/4, argv_usage/1, cli_parse_debug_options/2, cli_debug_opt_type/3,
    cli_debug_opt_help/2, cli_debug_opt_meta/2
]).

:- meta_predicate argv_options(:, -, -).
:- meta_predicate argv_options(:, -, -, +).
:- meta_predicate argv_usage(:).

%! main is semidet.
main :-
    current_prolog_flag(argv, Arguments),
    (   \+ current_predicate(user:main/1),
        current_predicate(Module:main/1)
    ->  true
    ;   Module = user
    ),
    call(Module:main, Arguments).

%! argv_options(:Arguments, -Positional, -Options) is det.
argv_options(Arguments, Positional, Options) :- argv_options(Arguments, Positional, Options, [on_error(halt(1))]).

%! argv_options(:Arguments, -Positional, -Options, +Settings) is det.
argv_options(Module:Arguments, Positional, Options, Settings) :-
    must_be(list, Arguments),
    ( current_predicate(Module:opt_type/3) -> Guide = guided(Module) ; Guide = unguided ),
    option(options_after_arguments(Mixed), Settings, true),
    option(on_error(Reaction), Settings, error),
    (   Guide = guided(_), Arguments = [Only], asks_for_help(Module, Only)
    ->  argv_usage(Module:debug),
        halt(0)
    ;   catch(split(Arguments, Guide, Mixed, Others, Found), error(opt_error(Fault), _), refuse(Reaction, Fault))
    ),
    Positional = Others,
    Options = Found.

asks_for_help(Module, Argument) :-
    member(Flag, [h, ?, help]),
    spelling(Flag, Argument),
    \+ Module:opt_type(Flag, _, _).

refuse(halt(Status), Fault) :- !, complaint(Fault, Format, Values), format(user_error, Format, Values), halt(Status).
refuse(_, Fault) :- throw(error(opt_error(Fault), _)).

complaint(unknown_option(_:Flag), 'There is no option ~w; --help lists them.~n', [Text]) :- spelling(Flag, Text).
complaint(missing_value(Flag, Type), 'The option ~w needs a value: ~w.~n', [Text, Type]) :- spelling(Flag, Text).
complaint(value_type(Flag, Type, Given), 'The option ~w needs ~w, not ~w.~n', [Text, Type, Given]) :-
    spelling(Flag, Text).

split([], _, _, [], []).
split([Argument|Arguments], Guide, Mixed, Positional, Options) :-
    (   Argument == (--)
    ->  Positional = Arguments, Options = []
    ;   flags(Guide, Argument, Arguments, Rest, Options, More)
    ->  split(Rest, Guide, Mixed, Positional, More)
    ;   Mixed == false
    ->  Positional = [Argument|Arguments], Options = []
    ;   Positional = [Argument|Others], split(Arguments, Guide, Mixed, Others, Options)
    ).

flags(unguided, Argument, Rest, Rest, [Option|More], More) :-
    atom_concat(--, Text, Argument),
    (   assignment(Text, Key, Given)
    ->  ( atom_number(Given, Value) -> true ; Value = Given )
    ;   atom_concat('no-', Key, Text)
    ->  Value = false
    ;   Key = Text, Value = true
    ),
    underscored(Key, Name),
    Option =.. [Name, Value].
flags(guided(Module), Argument, Arguments, Rest, Options, More) :-
    (   atom_concat(--, Text, Argument)
    ->  long(Text, Module, Arguments, Rest, Option), Options = [Option|More]
    ;   atom_chars(Argument, [-, Letter|Letters]),
        short([Letter|Letters], Module, Arguments, Rest, Options, More)
    ).

assignment(Text, Key, Value) :-
    once(sub_atom(Text, Before, _, After, =)),
    sub_atom(Text, 0, Before, _, Key),
    sub_atom(Text, _, After, 0, Value).

underscored(Key, Name) :- atomic_list_concat(Words, -, Key), atomic_list_concat(Words, '_', Name).

long(Text, Module, Arguments, Rest, Option) :-
    (   assignment(Text, Key, Given)
    ->  underscored(Key, Flag), declared(Module, Flag, Name, Type), value(Flag, Type, [Given|Arguments], Rest, Value)
    ;   underscored(Text, Negated),
        \+ Module:opt_type(Negated, _, _),
        member(No, [no_, no]),
        atom_concat(No, Flag, Negated),
        Module:opt_type(Flag, Name, Type),
        switch(Type, On)
    ->  Rest = Arguments, ( On == true -> Value = false ; Value = true )
    ;   underscored(Text, Flag),
        declared(Module, Flag, Name, Type),
        ( switch(Type, Value) -> Rest = Arguments ; value(Flag, Type, Arguments, Rest, Value) )
    ),
    Option =.. [Name, Value].

short([], _, Rest, Rest, More, More).
short([Flag|Letters], Module, Arguments, Rest, [Option|Options], More) :-
    declared(Module, Flag, Name, Type),
    (   switch(Type, Value)
    ->  short(Letters, Module, Arguments, Rest, Options, More)
    ;   Options = More,
        ( Letters == [] -> Supply = Arguments ; atom_chars(Given, Letters), Supply = [Given|Arguments] ),
        value(Flag, Type, Supply, Rest, Value)
    ),
    Option =.. [Name, Value].

declared(Module, Flag, Name, Type) :-
    ( Module:opt_type(Flag, Name, Type) -> true ; throw(error(opt_error(unknown_option(Module:Flag)), _)) ).

switch(boolean, true).
switch(boolean(Value), Value).

value(Flag, Type, Arguments, Rest, Value) :-
    (   Arguments = [Given|Rest]
    ->  ( converted(Type, Given, Value) -> true ; throw(error(opt_error(value_type(Flag, Type, Given)), _)) )
    ;   throw(error(opt_error(missing_value(Flag, Type)), _))
    ).

converted('|'(Either, Or), Text, Value) :- ( converted(Either, Text, Value) ; converted(Or, Text, Value) ).
converted(Type, Text, Value) :-
    switch(Type, _),
    downcase_atom(Text, Word),
    (   memberchk(Word, [true, on, yes, y, '1']) -> Value = true
    ;   memberchk(Word, [false, off, no, n, '0']), Value = false
    ).
converted(number, Text, Value) :- atom_number(Text, Value).
converted(integer, Text, Value) :- atom_number(Text, Value), integer(Value).
converted(nonneg, Text, Value) :- converted(integer, Text, Value), Value >= 0.
converted(natural, Text, Value) :- converted(integer, Text, Value), Value >= 1.
converted(float, Text, Value) :- atom_number(Text, Number), Value is float(Number).
converted(between(Low, High), Text, Value) :-
    ( ( float(Low) ; float(High) ) -> converted(float, Text, Value) ; converted(integer, Text, Value) ),
    Low =< Value, Value =< High.
converted(atom, Text, Text).
converted(oneof(Atoms), Text, Text) :- memberchk(Text, Atoms).
converted(string, Text, Value) :- atom_string(Text, Value).
converted(file, Text, Text).
converted(file(Access), Text, Text) :- ( Text == (-) ; access_file(Text, Access) ).
converted(term, Text, Value) :- term_to_atom(Value, Text).
converted(term(Given), Text, Value) :-
    copy_term(Given, Options),
    term_string(Term, Text, Options),
    ( memberchk(variable_names(Names), Options) -> Value = Term-Names ; Value = Term ).

%! argv_usage(:Level) is det.
argv_usage(Module:_) :-
    ( help(Module, help(usage), Usage) -> true ; Usage = ' [options]' ),
    format(user_error, 'Usage:~w~n', [Usage]),
    forall(( current_predicate(Module:opt_type/3), distinct(Name, Module:opt_type(_, Name, _)) ),
           (   findall(Spelling, ( Module:opt_type(Flag, Name, _), spelling(Flag, Spelling) ), Spellings),
               atomic_list_concat(Spellings, ', ', Flags),
               ( help(Module, Name, Help) -> true ; Help = '' ),
               format(user_error, '  ~w ~t~24|~w~n', [Flags, Help])
           )).

help(Module, Name, Help) :- current_predicate(Module:opt_help/2), Module:opt_help(Name, Help).

spelling(Flag, Spelling) :-
    ( atom_length(Flag, 1) -> atom_concat(-, Flag, Spelling) ; atom_concat(--, Flag, Spelling) ).

%! cli_parse_debug_options(+Options, -Others) is det.
cli_parse_debug_options([], []).
cli_parse_debug_options([Option|Options], Others) :-
    ( is_followed(Option) -> Others = Rest ; Others = [Option|Rest] ),
    cli_parse_debug_options(Options, Rest).

is_followed(debug(Text)) :- forall(named(Text, Topic), debug(Topic)).
is_followed(spy(Text)) :- forall(named(Text, Predicate), spy(user:Predicate)).
is_followed(gspy(Text)) :- is_followed(spy(Text)).
is_followed(interactive(true)) :-
    print_message(warning, format('no top level follows main/1; the command hornbook repl has one', [])).

named(Text, Term) :- term_string(All, Text), semicolon_list(All, Terms), member(Term, Terms).

%! cli_debug_opt_type(?Flag, ?Option, ?Type) is nondet.
cli_debug_opt_type(Name, Name, Type) :- debug_option(Name, Type, _, _).

%! cli_debug_opt_help(?Option, ?Text) is nondet.
cli_debug_opt_help(Name, Text) :- debug_option(Name, _, _, Text).

%! cli_debug_opt_meta(?Option, ?Placeholder) is nondet.
cli_debug_opt_meta(Name, Placeholder) :- debug_option(Name, string, Placeholder, _).

debug_option(debug, string, 'TOPICS', "Print the messages of these topics, with ; between them").
debug_option(spy, string, 'PREDICATES', "Spy on these predicates, with ; between them").
debug_option(gspy, string, 'PREDICATES', "The same as --spy").
debug_option(interactive, boolean, '', "Ask for a top level afterwards").
