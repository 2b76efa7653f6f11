:- module(prolog_source, [
    prolog_open_source/2, prolog_close_source/1, prolog_read_source_term/4, prolog_canonical_source/2,
    directory_source_files/3, path_segments_atom/2, valid_term_position/2, file_name_on_path/2, file_alias_path/2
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

%! file_alias_path(?Alias, ?Folder) is nondet.
file_alias_path(Alias, Folder) :-
    distinct(Alias, user:file_search_path(Alias, _)),
    Place =.. [Alias, '.'],
    absolute_file_name(Place, Found, [file_type(directory), solutions(all), file_errors(fail)]),
    atom_concat(Found, /, Folder).

%! file_name_on_path(+File, -Short) is det.
file_name_on_path(File, Short) :-
    (   aggregate_all(min(Length, Alias-Rest),
                      ( file_alias_path(Alias, Folder), atom_concat(Folder, Rest, File), atom_length(Rest, Length) ),
                      min(_, Best-Name))
    ->  ( file_name_extension(Base, pl, Name) -> true ; Base = Name ),
        Short =.. [Best, Base]
    ;   Short = File
    ).

%! valid_term_position(@Term, @Position) is semidet.
valid_term_position(Term, Position) :- within(0-inf, Term, Position).

within(Low-High, Term, Position) :-
    (   var(Position)
    ->  true
    ;   compound(Position), arg(1, Position, From), arg(2, Position, To),
        Low =< From, From =< To, To =< High,
        ( var(Term), Position \= parentheses_term_position(_, _, _) -> Position = _-_ ; once(fits(Position, Term, within(From-To))) )
    ).

fits(_-_, Term, _) :- atomic(Term).
fits(string_position(_, _), Term, _) :- is_of_type(text, Term).
fits(brace_term_position(_, _, Inner), {Term}, Within) :- call(Within, Term, Inner).
fits(parentheses_term_position(_, _, Inner), Term, Within) :- call(Within, Term, Inner).
fits(list_position(_, _, Places, End), List, Within) :-
    same_length(Places, Elements),
    append(Elements, Tail, List),
    maplist(Within, Elements, Places),
    ( End == none -> Tail == [] ; call(Within, Tail, End) ).
fits(term_position(_, _, From, To, Places), Term, Within) :-
    compound(Term),
    compound_name_arguments(Term, Name, Arguments),
    call(Within, Name, From-To),
    maplist(Within, Arguments, Places).
fits(dict_position(_, _, _, _, Places), Dict, Within) :-
    is_dict(Dict),
    forall(member(key_value_position(_, _, _, _, Key, _, Place), Places), ( get_dict(Key, Dict, Value), call(Within, Value, Place) )).
fits(quasi_quotation_position(_, _, _, _, _), _, _).
