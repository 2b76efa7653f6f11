:- module(shell, [cd/0, cd/1, pwd/0, pushd/0, pushd/1, popd/0, dirs/0, ls/0, ls/1, mv/2, rm/1]).

% Commands of a shell, for the top level.

:- dynamic pushed/1.

%! cd is det.
cd :- cd(~).

%! cd(+Folder) is det.
cd(Folder) :- named(Folder, [Name|_]), working_directory(_, Name).

%! pwd is det.
pwd :- working_directory(Folder, Folder), writeln(Folder).

%! pushd is det.
pushd :- popped(Folder), pushd(Folder).

%! pushd(+Folder) is det.
pushd(Folder) :- working_directory(Old, Old), cd(Folder), asserta(pushed(Old)).

%! popd is det.
popd :- popped(Folder), working_directory(_, Folder).

popped(Folder) :- ( retract(pushed(Folder)) -> true ; existence_error(directory, pushed) ).

%! dirs is det.
dirs :- pwd, forall(pushed(Folder), writeln(Folder)).

%! ls is det.
ls :- ls('.').

%! ls(+Pattern) is det.
ls(Pattern) :-
    named(Pattern, Names),
    (   Names = [Folder], exists_directory(Folder)
    ->  directory_files(Folder, All),
        msort(All, Sorted),
        forall(( member(Name, Sorted), \+ sub_atom(Name, 0, _, _, '.') ), listed(Folder, Name))
    ;   maplist(listed('.'), Names)
    ).

listed(Folder, Name) :-
    directory_file_path(Folder, Name, Path),
    (   exists_directory(Path) -> format("~w/~n", [Name])
    ;   exists_file(Path) -> writeln(Name)
    ;   existence_error(source_sink, Name)
    ).

%! mv(+From, +To) is det.
mv(From, To) :-
    named(From, Names),
    named(To, [Target|_]),
    (   exists_directory(Target)
    ->  forall(member(Name, Names), ( file_base_name(Name, Base), directory_file_path(Target, Base, New), rename_file(Name, New) ))
    ;   Names = [Name] -> rename_file(Name, Target)
    ;   type_error(directory, To)
    ).

%! rm(+Pattern) is det.
rm(Pattern) :- named(Pattern, Names), maplist(delete_file, Names).

named(Pattern, Names) :-
    must_be(ground, Pattern),
    format(atom(Text), '~w', [Pattern]),
    expand_file_name(Text, Found),
    ( Found == [] -> existence_error(source_sink, Pattern) ; Names = Found ).
