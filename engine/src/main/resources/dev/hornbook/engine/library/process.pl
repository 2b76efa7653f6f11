:- module(process, [
    process_create/3, process_wait/2, process_wait/3, process_release/1, process_kill/1, process_kill/2,
    process_group_kill/1, process_group_kill/2, process_id/1, process_id/2, is_process/1, process_which/2
]).

%! process_create(+Program, +Arguments, +Options) is det.
process_create(Program, Arguments, Options) :-
    must_be(list, Arguments), must_be(list, Options),
    executable(Program, Path),
    maplist(argument, Arguments, Words),
    option(cwd(Place), Options, '.'),
    absolute_file_name(Place, Folder, [file_type(directory), access(exist)]),
    environment(Options, Inherits, Variables),
    option(stdin(In), Options, std), option(stdout(Out), Options, std), option(stderr(Error), Options, std),
    maplist(connection, [In, Out, Error], [InKind, OutKind, Kind]),
    (   Kind == pipe, OutKind == pipe, arg(1, Out, One), arg(1, Error, Other), One == Other
    ->  ErrorKind = out
    ;   ErrorKind = Kind
    ),
    '$process_start'([Path|Words], Folder, Inherits, Variables, [InKind, OutKind, ErrorKind], Pipes, Id),
    maplist(connected, Pipes, [In, Out, Error]),
    (   option(process(Given), Options)
    ->  Given = Id
    ;   Pipes == [none, none, none], \+ option(detached(true), Options)
    ->  setup_call_catcher_cleanup(true, process_wait(Id, Status), exception(_), process_group_kill(Id)),
        ( Status == exit(0) -> true ; throw(error(process_error(Path, Status), _)) )
    ;   true
    ).

executable(Program, Path) :- ( process_which(Program, Found) -> Path = Found ; existence_error(source_sink, Program) ).

%! process_which(+Program, -Path) is semidet.
process_which(Program, Path) :-
    must_be(nonvar, Program),
    ( Program = path(Name), is_absolute_file_name(Name) -> File = Name ; File = Program ),
    ( current_prolog_flag(windows, true) -> Ends = ['', exe, com] ; Ends = [''] ),
    absolute_file_name(File, Path, [access(execute), extensions(Ends), file_errors(fail)]).

argument(Argument, Word) :-
    (   is_list(Argument) -> maplist(argument, Argument, Parts), atomic_list_concat(Parts, Word)
    ;   nonvar(Argument), Argument = file(File) -> ( atomic(File) -> Word = File ; absolute_file_name(File, Word) )
    ;   must_be(atomic, Argument), Word = Argument
    ).

environment(Options, Inherits, Variables) :-
    (   option(env(Given), Options)
    ->  Inherits = false,
        ( option(environment(Other), Options) -> permission_error(redefine, environment, Other) ; true )
    ;   option(environment(Given), Options, []), Inherits = true
    ),
    must_be(list, Given),
    foldl(variable, Given, Variables, []).

variable(Setting) -->
    { Setting = (Name=Value) -> argument(Value, Word) ; type_error(env_variable, Setting) }, [Name, Word].

connection(How, Kind) :-
    (   ( How == std ; How == null ) -> Kind = How
    ;   nonvar(How), ( How = pipe(_) ; How = pipe(_, _) ) -> Kind = pipe
    ;   nonvar(How), How = stream(Stream), stream_property(Stream, file_name(File)) -> Kind = file(File)
    ;   domain_error(process_stream, How)
    ).

connected(none, _) :- !.
connected(Stream, pipe(Stream)).
connected(Stream, pipe(Stream, Options)) :- maplist(set_stream(Stream), Options).

%! process_wait(+Id, -Status) is det.
process_wait(Id, Status) :- process_wait(Id, Status, []).

%! process_wait(+Id, -Status, +Options) is det.
process_wait(Id, Status, Options) :-
    option(timeout(Seconds), Options, infinite),
    ( Seconds == infinite -> Limit = -1 ; Limit is max(0, round(Seconds * 1000)) ),
    '$process_wait'(Id, Limit, Status).

%! process_release(+Id) is det.
process_release(Id) :- process_wait(Id, _).

%! process_kill(+Id) is det.
process_kill(Id) :- process_kill(Id, term).

%! process_kill(+Id, +Signal) is det.
process_kill(Id, Signal) :- signal(Signal, Number), '$process_kill'(Id, Number, false).

%! process_group_kill(+Id) is det.
process_group_kill(Id) :- process_group_kill(Id, term).

%! process_group_kill(+Id, +Signal) is det.
process_group_kill(Id, Signal) :- signal(Signal, Number), '$process_kill'(Id, Number, true).

signal(Signal, Number) :-
    (   integer(Signal) -> Number = Signal
    ;   downcase_atom(Signal, Lower),
        ( atom_concat(sig, Name, Lower) -> true ; Name = Lower ),
        nth1(Number, [hup, int, quit, ill, trap, abrt, bus, fpe, kill, usr1, segv, usr2, pipe, alrm, term, stkflt,
            chld, cont, stop], Name)
    ->  true
    ;   domain_error(signal, Signal)
    ).

%! process_id(-Id) is det.
process_id(Id) :- '$own_process'(Id).

%! process_id(+Process, -Id) is det.
process_id(Id, Id).

%! is_process(@Id) is semidet.
is_process(Id) :- integer(Id), Id > 0.
