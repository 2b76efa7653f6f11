:- module('$indexes', [
    make_library_index/1, make_library_index/2, reload_library_index/0, autoload_path/1, '$load_indexed'/1
]).

% A library folder's INDEX.pl has a term index(Name, Arity, Module, File) for each predicate that loads on demand.

:- dynamic read_from/1.
:- dynamic indexed/3.

%! make_library_index(+Folder) is det.
make_library_index(Folder) :- make_library_index(Folder, ['*.pl']).

%! make_library_index(+Folder, +Patterns) is det.
make_library_index(Given, Patterns) :-
    absolute_file_name(Given, Folder, [file_type(directory), access(write)]),
    findall(Entry, ( member(Pattern, Patterns), entry(Folder, Pattern, Entry) ), Entries),
    directory_file_path(Folder, 'INDEX.pl', Index),
    setup_call_cleanup(open(Index, write, Out), forall(member(Entry, Entries), format(Out, '~k.~n', [Entry])), close(Out)),
    reload_library_index.

entry(Folder, Pattern, index(Name, Arity, Module, Base)) :-
    directory_file_path(Folder, Pattern, Whole),
    expand_file_name(Whole, Files),
    member(File, Files),
    setup_call_cleanup(open(File, read, In), header(In, Module, Exports), close(In)),
    member(Export, Exports),
    ( Export = Name/Arity ; Export = Name//Written, Arity is Written + 2 ),
    atom_concat(Folder, /, Start),
    atom_concat(Start, Relative, File),
    file_name_extension(Base, _, Relative).

header(In, Module, Exports) :-
    read_term(In, Term, [syntax_errors(quiet)]),
    ( Term = (:- encoding(_)) -> header(In, Module, Exports) ; Term = (:- module(Module, Exports)) ).

%! reload_library_index is det.
reload_library_index :- retractall(read_from(_)), retractall(indexed(_, _, _)).

%! autoload_path(+Folder) is det.
autoload_path(Given) :-
    absolute_file_name(Given, Folder, [file_type(directory), access(read)]),
    ( catch(user:file_search_path(autoload, Folder), error(existence_error(_, _), _), fail) -> true ; assertz(user:file_search_path(autoload, Folder)) ).

'$load_indexed'(Module:Goal) :-
    current_prolog_flag(autoload, true),
    forall(( member(Place, [library('INDEX.pl'), autoload('INDEX.pl')]),
             expand_file_search_path(Place, Index),
             \+ read_from(Index),
             exists_file(Index)
           ),
           read_index(Index)),
    functor(Goal, Name, Arity),
    indexed(Name, Arity, File),
    !,
    use_module(Module:File, [Name/Arity]),
    current_predicate(Module:Name/Arity).

read_index(Index) :-
    assertz(read_from(Index)),
    absolute_file_name(Index, Whole),
    file_directory_name(Whole, Folder),
    read_file_to_terms(Whole, Entries, []),
    forall(member(index(Name, Arity, _, Base), Entries), ( directory_file_path(Folder, Base, File), assertz(indexed(Name, Arity, File)) )).
