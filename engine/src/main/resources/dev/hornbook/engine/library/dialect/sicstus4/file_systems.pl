:- module(sicstus4_file_systems, [
    current_directory/1, current_directory/2, rename_directory/2, delete_directory/2,
    file_exists/1, file_exists/2, file_must_exist/1, file_must_exist/2,
    file_member_of_directory/2, file_member_of_directory/3, file_member_of_directory/4,
    file_members_of_directory/1, file_members_of_directory/2, file_members_of_directory/3,
    file_property/2, file_property/3,
    directory_exists/1, directory_exists/2, directory_must_exist/1, directory_must_exist/2,
    directory_member_of_directory/2, directory_member_of_directory/3, directory_member_of_directory/4,
    directory_members_of_directory/1, directory_members_of_directory/2, directory_members_of_directory/3,
    directory_property/2, directory_property/3
]).

:- use_module(library(dialect/sicstus4/system)).

%! current_directory(-Folder) is det.
current_directory(Folder) :- working_directory(Folder, Folder).

%! current_directory(-Old, +New) is det.
current_directory(Old, New) :- working_directory(Old, New).

%! rename_directory(+Old, +New) is det.
rename_directory(Old, New) :- required(directory, Old, [], Path), rename_file(Path, New).

%! delete_directory(+Folder, +Options) is semidet.
delete_directory(Folder, Options) :-
    option(if_nonempty(Reaction), Options, error),
    must_be(oneof([error, ignore, fail, delete]), Reaction),
    required(directory, Folder, [], Path),
    (   ( Reaction == error ; \+ entry(_, Path, *, _, _) ) -> delete_directory(Folder)
    ;   Reaction == delete -> delete_directory_and_contents(Path)
    ;   Reaction == ignore
    ).

%! file_exists(+File) is semidet.
file_exists(File) :- found(file, File, [], _).

%! file_exists(+File, +Access) is semidet.
file_exists(File, Access) :- found(file, File, Access, _).

%! file_must_exist(+File) is det.
file_must_exist(File) :- required(file, File, [], _).

%! file_must_exist(+File, +Access) is det.
file_must_exist(File, Access) :- required(file, File, Access, _).

%! file_member_of_directory(?Name, ?Path) is nondet.
file_member_of_directory(Name, Path) :- entry(file, '.', *, Name, Path).

%! file_member_of_directory(+Folder, ?Name, ?Path) is nondet.
file_member_of_directory(Folder, Name, Path) :- entry(file, Folder, *, Name, Path).

%! file_member_of_directory(+Folder, +Pattern, ?Name, ?Path) is nondet.
file_member_of_directory(Folder, Pattern, Name, Path) :- entry(file, Folder, Pattern, Name, Path).

%! file_members_of_directory(-Pairs) is det.
file_members_of_directory(Pairs) :- entries(file, '.', *, Pairs).

%! file_members_of_directory(+Folder, -Pairs) is det.
file_members_of_directory(Folder, Pairs) :- entries(file, Folder, *, Pairs).

%! file_members_of_directory(+Folder, +Pattern, -Pairs) is det.
file_members_of_directory(Folder, Pattern, Pairs) :- entries(file, Folder, Pattern, Pairs).

%! file_property(+File, ?Property) is nondet.
file_property(File, Property) :- file_property(File, Property, true).

%! file_property(+File, ?Property, ?Value) is nondet.
file_property(File, Property, Value) :- found(file, File, [], Path), property(file, Path, Property, Value).

%! directory_exists(+Folder) is semidet.
directory_exists(Folder) :- found(directory, Folder, [], _).

%! directory_exists(+Folder, +Access) is semidet.
directory_exists(Folder, Access) :- found(directory, Folder, Access, _).

%! directory_must_exist(+Folder) is det.
directory_must_exist(Folder) :- required(directory, Folder, [], _).

%! directory_must_exist(+Folder, +Access) is det.
directory_must_exist(Folder, Access) :- required(directory, Folder, Access, _).

%! directory_member_of_directory(?Name, ?Path) is nondet.
directory_member_of_directory(Name, Path) :- entry(directory, '.', *, Name, Path).

%! directory_member_of_directory(+Folder, ?Name, ?Path) is nondet.
directory_member_of_directory(Folder, Name, Path) :- entry(directory, Folder, *, Name, Path).

%! directory_member_of_directory(+Folder, +Pattern, ?Name, ?Path) is nondet.
directory_member_of_directory(Folder, Pattern, Name, Path) :- entry(directory, Folder, Pattern, Name, Path).

%! directory_members_of_directory(-Pairs) is det.
directory_members_of_directory(Pairs) :- entries(directory, '.', *, Pairs).

%! directory_members_of_directory(+Folder, -Pairs) is det.
directory_members_of_directory(Folder, Pairs) :- entries(directory, Folder, *, Pairs).

%! directory_members_of_directory(+Folder, +Pattern, -Pairs) is det.
directory_members_of_directory(Folder, Pattern, Pairs) :- entries(directory, Folder, Pattern, Pairs).

%! directory_property(+Folder, ?Property) is nondet.
directory_property(Folder, Property) :- directory_property(Folder, Property, true).

%! directory_property(+Folder, ?Property, ?Value) is nondet.
directory_property(Folder, Property, Value) :- found(directory, Folder, [], Path), property(directory, Path, Property, Value).

found(Kind, Name, Access, Path) :-
    ( is_list(Access) -> Modes = Access ; Modes = [Access] ),
    absolute_file_name(Name, Path, [file_errors(fail), solutions(all)]),
    is_a(Kind, Path),
    forall(member(Mode, Modes), allows(Path, Mode)),
    !.

required(Kind, Name, Access, Path) :- ( found(Kind, Name, Access, Path) -> true ; existence_error(source_sink, Name) ).

is_a(file, Path) :- exists_file(Path).
is_a(directory, Path) :- exists_directory(Path).

allows(Path, Mode) :- ( Mode == search -> access_file(Path, execute) ; access_file(Path, Mode) ).

entries(Kind, Folder, Pattern, Pairs) :- findall(Name-Path, entry(Kind, Folder, Pattern, Name, Path), Pairs).

entry(Kind, Folder, Pattern, Name, Path) :-
    required(directory, Folder, [], Whole),
    directory_files(Whole, Names),
    sort(Names, Sorted),
    member(Name, Sorted),
    \+ memberchk(Name, ['.', '..']),
    wildcard_match(Pattern, Name),
    directory_file_path(Whole, Name, Path),
    is_a(Kind, Path).

property(Kind, Path, Property, Value) :-
    member(Kind-Property-Mode, [_-readable-read, _-writable-write, file-executable-execute, directory-searchable-search]),
    ( allows(Path, Mode) -> Value = true ; Value = false ).
property(file, Path, size_in_bytes, Size) :- size_file(Path, Size).
property(_, Path, Property, Seconds) :- time_names(Property, _, Which), seconds(Path, Which, Seconds).
property(_, Path, Property, Date) :- time_names(_, Property, Which), seconds(Path, Which, Seconds), datime(Seconds, Date).

time_names(create_timestamp, create_localtime, creationTime).
time_names(modify_timestamp, modify_localtime, lastModifiedTime).
time_names(access_timestamp, access_localtime, lastAccessTime).

seconds(Path, Which, Seconds) :- '$file_time'(Path, Which, Milliseconds, _), Seconds is Milliseconds // 1000.
