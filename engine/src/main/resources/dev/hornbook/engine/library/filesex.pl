:- module(filesex, [
    directory_file_path/3, make_directory_path/1, copy_file/2, directory_member/3
]).

%! directory_file_path(?Folder, ?File, ?Path) is semidet.
directory_file_path(Folder, File, Path) :-
    (   nonvar(Folder), nonvar(File)
    ->  (   ( is_absolute_file_name(File) ; Folder == '.' ) -> Path = File
        ;   with_slash(Folder, Prefix), atom_concat(Prefix, File, Path)
        )
    ;   nonvar(Folder)
    ->  with_slash(Folder, Prefix), atom_concat(Prefix, File, Path)
    ;   file_directory_name(Path, Folder), file_base_name(Path, File)
    ).

with_slash(Folder, Prefix) :- ( sub_atom(Folder, _, _, 0, /) -> Prefix = Folder ; atom_concat(Folder, /, Prefix) ).

%! make_directory_path(+Folder) is det.
make_directory_path(Folder) :-
    (   exists_directory(Folder)
    ->  true
    ;   file_directory_name(Folder, Parent),
        make_directory_path(Parent),
        make_directory(Folder)
    ).

%! copy_file(+From, +To) is det.
copy_file(From, To) :-
    ( exists_directory(To) -> file_base_name(From, Name), directory_file_path(To, Name, Target) ; Target = To ),
    (   same_file(From, Target)
    ->  permission_error(copy, file, From)
    ;   setup_call_cleanup(
            open(From, read, In, [type(binary)]),
            setup_call_cleanup(open(Target, write, Out, [type(binary)]), copy_stream_data(In, Out), close(Out)),
            close(In))
    ).

%! directory_member(+Folder, -Path, +Options) is nondet.
directory_member(Folder, Path, Options) :-
    directory_files(Folder, Found),
    msort(Found, Names),
    member(Name, Names),
    Name \== '.', Name \== '..',
    \+ ( option(hidden(false), Options), sub_atom(Name, 0, _, _, '.') ),
    directory_file_path(Folder, Name, Entry),
    (   ( option(extensions(Wanted), Options) -> file_name_extension(_, End, Name), memberchk(End, Wanted) ; true ),
        ( option(matches(Pattern), Options) -> wildcard_match(Pattern, Name) ; true ),
        Path = Entry
    ;   option(recursive(true), Options),
        exists_directory(Entry),
        directory_member(Entry, Path, Options)
    ).
