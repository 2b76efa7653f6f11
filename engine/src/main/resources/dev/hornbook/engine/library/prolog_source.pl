:- module(prolog_source, [
    prolog_open_source/2, prolog_close_source/1, prolog_read_source_term/4, prolog_canonical_source/2,
    directory_source_files/3, path_segments_atom/2
]).

:- dynamic reading/2.

%! prolog_open_source(+File, -Stream) is det.
prolog_open_source(File, In) :-
    open(File, read, In),
    ( peek_string(In, 2, "#!") -> skip(In, 0'\n) ; true ),
    gensym('$source ', Module),
    assertz(reading(In, Module)).

%! prolog_close_source(+Stream) is det.
prolog_close_source(In) :- retractall(reading(In, _)), close(In).

%! prolog_read_source_term(+Stream, -Term, -Expanded, +Options) is det.
prolog_read_source_term(In, Term, Expanded, Options) :-
    ( reading(In, Module) -> true ; Module = user ),
    read_term(In, Term, [module(Module)|Options]),
    expand_term(Term, Expanded),
    forall(( nonvar(Term), Term = (:- Goal), nonvar(Goal), operator(Goal, Priority, Type, Name) ),
        op(Priority, Type, Module:Name)).

% The operators that a directive would define. Only a library is loaded to find out.
operator(op(Priority, Type, Names), Priority, Type, Name) :- strip_module(Names, _, Name).
operator(module(_, Exports), Priority, Type, Name) :- member(op(Priority, Type, Name), Exports).
operator(use_module(library(Library)), Priority, Type, Name) :-
    in_temporary_module(Module, catch(use_module(Module:library(Library)), error(_, _), true),
        findall(op(P, T, N), ( current_op(P, T, Module:N), \+ current_op(P, T, user:N) ), Operators)),
    member(op(Priority, Type, Name), Operators).

%! prolog_canonical_source(+Source, -File) is semidet.
prolog_canonical_source(Source, File) :-
    absolute_file_name(Source, File, [file_type(prolog), access(read), file_errors(fail)]).

%! directory_source_files(+Folder, -Files, +Options) is det.
directory_source_files(Folder, Files, Options) :-
    absolute_file_name(Folder, Home, [file_type(directory), access(read)]),
    option(recursive(Recursive), Options, false),
    option(if(When), Options, loaded),
    findall(File,
        (   directory_member(Home, File, [file_type(prolog), recursive(Recursive)]),
            ( When == loaded -> source_file(File) ; true )
        ), Files).

%! path_segments_atom(?Segments, ?Path) is det.
path_segments_atom(Segments, Path) :-
    (   ground(Segments)
    ->  segments(Segments, Names, []), atomic_list_concat(Names, /, Path)
    ;   atomic_list_concat([First|Names], /, Path), foldl(joined, Names, First, Segments)
    ).

segments(Segments) --> ( { Segments = Front/Back } -> segments(Front), segments(Back) ; [Segments] ).

joined(Name, Front, Front/Name).
