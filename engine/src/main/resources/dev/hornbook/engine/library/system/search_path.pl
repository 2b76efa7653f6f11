:- module('$search_path', [expand_file_search_path/2, '$aliased_source'/2, '$aliased_library'/2]).

%! expand_file_search_path(+Specification, -Path) is nondet.
expand_file_search_path(Specification, Path) :- expand(Specification, 8, Path).

% The depth ends aliases that are defined by each other.
expand(Specification, Depth, Path) :-
    must_be(nonvar, Specification),
    (   compound(Specification),
        compound_name_arguments(Specification, Alias, [Name])
    ->  Depth > 0,
        Deeper is Depth - 1,
        folder(Alias, Meaning),
        % A meaning that spells no path is passed over, so that the others of its alias still work.
        catch(expand(Meaning, Deeper, Folder), error(type_error(text, _), _), fail),
        spelling(Name, Relative),
        directory_file_path(Folder, Relative, Path)
    ;   spelling(Specification, Path)
    ).

folder(library, Folder) :- current_predicate(user:library_directory/1), user:library_directory(Folder).
folder(Alias, Folder) :- current_predicate(user:file_search_path/2), user:file_search_path(Alias, Folder).
folder(library, Folder) :- '$pack'(_, Pack), directory_file_path(Pack, prolog, Folder).
folder(swi, Folder) :- current_prolog_flag(home, Folder).
folder(user_profile, Folder) :- getenv('HOME', Folder).
folder(app_data, user_app_data(.)).
folder(app_config, user_app_config(.)).
folder(user_app_data, Folder) :- own_folder('XDG_DATA_HOME', '.local/share', Folder).
folder(user_app_config, Folder) :- own_folder('XDG_CONFIG_HOME', '.config', Folder).
folder(path, Folder) :-
    getenv('PATH', Path),
    ( current_prolog_flag(windows, true) -> Separator = (;) ; Separator = (:) ),
    atomic_list_concat(Folders, Separator, Path),
    member(Folder, Folders),
    Folder \== ''.
folder(pack, Folder) :- setof(Home, Name^Pack^( '$pack'(Name, Pack), file_directory_name(Pack, Home) ), Homes), member(Folder, Homes).

own_folder(Variable, Usual, Folder) :-
    ( getenv(Variable, Base) -> true ; getenv('HOME', Home), directory_file_path(Home, Usual, Base) ),
    directory_file_path(Base, 'swi-prolog', Folder).

spelling(Name, Path) :-
    (   nonvar(Name),
        Name = Folder/File
    ->  spelling(Folder, Start),
        atomic_list_concat([Start, File], /, Path)
    ;   atomic_list_concat([Name], Path)
    ).

% The source file that an alias of the program leads to.
'$aliased_source'(Specification, File) :-
    Specification \= '$text'(_, _),
    \+ '$find_source'(Specification, library(_)),
    expand_file_search_path(Specification, Base),
    ( Path = Base ; '$has_hook'(user, prolog_file_type, 2), user:prolog_file_type(Ending, prolog), file_name_extension(Base, Ending, Path) ),
    '$find_source'(Path, File),
    !.
'$aliased_source'(Specification, File) :- '$aliased_library'(Specification, File).

% The library of the engine that an alias leads to. It has no folder, so its name is put together.
'$aliased_library'(Specification, library(Name)) :-
    Specification \= library(_),
    in_library(Specification, 8, Name),
    '$find_source'(library(Name), library(_)),
    !.

in_library(Specification, Depth, Path) :-
    compound(Specification),
    compound_name_arguments(Specification, Alias, [Name]),
    spelling(Name, Relative),
    (   Alias == library
    ->  Path = Relative
    ;   Alias == swi
    ->  ( Relative == library -> Path = '.' ; atom_concat('library/', Path, Relative) )
    ;   Depth > 0,
        Deeper is Depth - 1,
        folder(Alias, Meaning),
        in_library(Meaning, Deeper, Folder),
        ( Folder == '.' -> Path = Relative ; atomic_list_concat([Folder, Relative], /, Path) )
    ).
