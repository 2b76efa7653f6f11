:- module(prolog_pack, [
    attach_packs/0, attach_packs/1, attach_packs/2, pack_attach/2, pack_property/2, pack_list_installed/0, pack_info/1,
    atom_version/2
]).

%! attach_packs is det.
attach_packs :- forall(absolute_file_name(pack(.), Folder, [file_type(directory), solutions(all), file_errors(fail)]), attach_packs(Folder)).

%! attach_packs(+Folder) is det.
attach_packs(Folder) :- attach_packs(Folder, []).

%! attach_packs(+Folder, +Options) is det.
attach_packs(Folder, Options) :-
    absolute_file_name(Folder, Home),
    forall(( exists_directory(Home),
             directory_files(Home, [_, _|Names]),
             member(Name, Names),
             directory_file_path(Home, Name, Pack),
             is_pack(Pack)
           ),
           pack_attach(Pack, Options)).

is_pack(Pack) :-
    directory_file_path(Pack, 'pack.pl', Description),
    exists_file(Description),
    directory_file_path(Pack, prolog, Library),
    exists_directory(Library).

%! pack_attach(+Folder, +Options) is det.
pack_attach(Folder, Options) :-
    absolute_file_name(Folder, Pack, [file_type(directory)]),
    option(duplicate(Duplicate), Options, warning),
    file_base_name(Pack, Name),
    (   Duplicate == warning,
        '$pack'(Name, Other),
        Other \== Pack
    ->  print_message(warning, format("the pack ~w is already attached from ~w", [Name, Other]))
    ;   ( Duplicate == replace -> '$pack_attach'(Pack, true) ; '$pack_attach'(Pack, false) )
    ).

%! pack_property(?Name, ?Property) is nondet.
pack_property(Name, Property) :-
    '$pack'(Name, Pack),
    (   Property = directory(Pack)
    ;   directory_file_path(Pack, 'pack.pl', Description),
        read_file_to_terms(Description, Terms, []),
        member(Property, Terms)
    ).

%! pack_list_installed is det.
pack_list_installed :-
    forall(pack_property(Name, directory(_)),
           ( ( pack_property(Name, version(Version)) -> true ; Version = '' ),
             ( pack_property(Name, title(Title)) -> true ; Title = '' ),
             format("~w~t~24|~w~t~34|~w~n", [Name, Version, Title]) )).

%! pack_info(+Name) is det.
pack_info(Name) :-
    must_be(atom, Name),
    ( '$pack'(Name, _) -> true ; existence_error(pack, Name) ),
    forall(( pack_property(Name, Property), Property =.. [Key|Values] ),
           ( maplist(term_to_atom, Values, Texts), atomic_list_concat(Texts, ', ', Text), format("~w:~t~14|~w~n", [Key, Text]) )).

%! atom_version(?Atom, ?Version) is semidet.
atom_version(Atom, version(Numbers)) :-
    (   nonvar(Atom)
    ->  atomic_list_concat(Parts, '.', Atom), maplist(atom_number, Parts, Numbers), maplist(integer, Numbers)
    ;   atomic_list_concat(Numbers, '.', Atom)
    ).
