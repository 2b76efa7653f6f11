:- module(filesex, [
    directory_file_path/3, make_directory_path/1, ensure_directory/1, copy_file/2, directory_member/3,
    relative_file_name/3, copy_directory/2, delete_directory_and_contents/1, delete_directory_contents/1, link_file/3,
    chmod/2, set_time_file/3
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

%! ensure_directory(+Folder) is det.
ensure_directory(Folder) :- ( exists_directory(Folder) -> true ; make_directory(Folder) ).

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
directory_member(Folder, Path, Options) :- folder_member(Folder, [], Path, Options).

% Above are the folders on the way here, to which a link could lead back.
folder_member(Folder, Above, Path, Options) :-
    directory_files(Folder, Found),
    msort(Found, Names),
    member(Name, Names),
    Name \== '.', Name \== '..',
    \+ ( option(hidden(false), Options), sub_atom(Name, 0, _, _, '.') ),
    directory_file_path(Folder, Name, Entry),
    (   forall(member(Option, Options), admits(Option, Name, Entry)),
        Path = Entry
    ;   option(recursive(true), Options),
        exists_directory(Entry),
        \+ ( option(exclude_directory(Pattern), Options), wildcard_match(Pattern, Name) ),
        \+ ( '$is_link'(Entry), ( option(follow_links(false), Options) ; member(Outer, [Folder|Above]),
            same_file(Outer, Entry) ) ),
        folder_member(Entry, [Folder|Above], Path, Options)
    ).

admits(extensions(Wanted), Name, _) :-
    !, file_name_extension(_, End, Name),
    ( memberchk(End, Wanted) -> true ; atom_concat('.', End, Dotted), memberchk(Dotted, Wanted) ).
admits(matches(Pattern), Name, _) :- !, wildcard_match(Pattern, Name).
admits(exclude(Pattern), Name, _) :- !, \+ wildcard_match(Pattern, Name).
admits(access(Mode), _, Entry) :- !, access_file(Entry, Mode).
admits(file_type(directory), _, Entry) :- !, exists_directory(Entry).
admits(file_type(Type), Name, Entry) :-
    !,
    exists_file(Entry),
    ( memberchk(Type, [prolog, source]) -> admits(extensions([pl, prolog]), Name, Entry) ; true ).
admits(_, _, _).

%! relative_file_name(?Path, +From, ?Relative) is det.
relative_file_name(Path, From, Relative) :-
    absolute_file_name(From, Whole),
    ( sub_atom(From, _, _, 0, /) -> Folder = Whole ; file_directory_name(Whole, Folder) ),
    (   nonvar(Path)
    ->  absolute_file_name(Path, Target),
        maplist(steps, [Folder, Target], [Here, There]),
        way(Here, There, Steps),
        ( Steps == [] -> Relative = '.' ; atomic_list_concat(Steps, /, Relative) )
    ;   directory_file_path(Folder, Relative, Joined), absolute_file_name(Joined, Path)
    ).

steps(Path, Steps) :- atomic_list_concat(Parts, /, Path), exclude(==(''), Parts, Steps).

way([Same|Here], [Same|There], Steps) :- !, way(Here, There, Steps).
way(Here, There, Steps) :- same_length(Here, Up), maplist(=('..'), Up), append(Up, There, Steps).

%! copy_directory(+From, +To) is det.
copy_directory(From, To) :-
    findall(Entry, directory_member(From, Entry, [recursive(true)]), Entries),
    make_directory_path(To),
    with_slash(From, Prefix),
    forall(member(Entry, Entries),
        (   ( atom_concat(Prefix, Inner, Entry) -> true ; Inner = Entry ),
            directory_file_path(To, Inner, Target),
            ( exists_directory(Entry) -> make_directory_path(Target) ; copy_file(Entry, Target) )
        )).

%! delete_directory_and_contents(+Folder) is det.
delete_directory_and_contents(Folder) :-
    ( '$is_link'(Folder) -> '$delete_link'(Folder) ; delete_directory_contents(Folder), delete_directory(Folder) ).

%! delete_directory_contents(+Folder) is det.
delete_directory_contents(Folder) :-
    forall(directory_member(Folder, Entry, []),
        (   ( '$is_link'(Entry) ; exists_directory(Entry) )
        ->  delete_directory_and_contents(Entry)
        ;   delete_file(Entry)
        )).

%! link_file(+Old, +New, +Kind) is det.
link_file(Old, New, Kind) :- must_be(oneof([hard, symbolic]), Kind), '$link_file'(New, Old, Kind).

%! chmod(+File, +Change) is det.
chmod(File, Change) :-
    must_be(nonvar, Change),
    (   Change = +(Mode) -> mode_bits(Mode, Set), Clear = 0
    ;   Change = -(Mode) -> mode_bits(Mode, Clear), Set = 0
    ;   mode_bits(Change, Set), Clear = 0o7777
    ),
    '$change_mode'(File, Clear, Set).

mode_bits(Mode, Bits) :-
    (   integer(Mode) -> Bits = Mode
    ;   is_list(Mode) -> maplist(mode_bits, Mode, Each), foldl(either, Each, 0, Bits)
    ;   memberchk(Mode-Bits, [suid-0o4000, sgid-0o2000, svtx-0o1000]) -> true
    ;   atom_chars(Mode, Letters), append(People, Rights, Letters),
        mask(People, [u-0o700, g-0o070, o-0o007], Who), mask(Rights, [r-0o444, w-0o222, x-0o111], What)
    ->  ( People == [] -> Bits = What ; Bits is Who /\ What )
    ;   domain_error(file_mode, Mode)
    ).

mask([], _, 0).
mask([Letter|Letters], Meanings, Bits) :-
    memberchk(Letter-Own, Meanings), mask(Letters, Meanings, Rest), Bits is Own \/ Rest.

either(A, B, Bits) :- Bits is A \/ B.

%! set_time_file(+File, ?Old, +New) is det.
set_time_file(File, Old, New) :-
    forall(member(Time, New), ( Time = changed(_) -> permission_error(set, ctime, File) ; time_name(Time, _, _) )),
    maplist(old_time(File), Old),
    forall(( member(Time, New), time_name(Time, Name, When) ),
        ( ( When == now -> get_time(Seconds) ; Seconds = When ), Stamp is round(Seconds * 1000),
            '$file_time'(File, Name, _, Stamp) )).

old_time(File, Time) :- time_name(Time, Name, Seconds), '$file_time'(File, Name, Stamp, _), Seconds is Stamp / 1000.0.

time_name(Time, Name, Seconds) :-
    (   memberchk(Time-Found, [modified(Seconds)-lastModifiedTime, access(Seconds)-lastAccessTime,
            changed(Seconds)-'unix:ctime'])
    ->  Name = Found
    ;   domain_error(file_time, Time)
    ).
