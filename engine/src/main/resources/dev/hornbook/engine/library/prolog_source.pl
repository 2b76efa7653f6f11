:- module(prolog_source, [
    prolog_open_source/2, prolog_close_source/1, prolog_read_source_term/4, prolog_canonical_source/2,
    directory_source_files/3, path_segments_atom/2, valid_term_position/2, file_name_on_path/2, file_alias_path/2,
    read_source_term_at_location/3, load_quasi_quotation_syntax/2
]).

:- meta_predicate load_quasi_quotation_syntax(:, +).

:- dynamic reading/3.

%! prolog_open_source(+File, -Stream) is det.
prolog_open_source(File, In) :-
    ( prolog:xref_open_source(File, Given) -> In = Given ; open(File, read, In) ),
    ( peek_string(In, 2, "#!") -> skip(In, 0'\n) ; true ),
    gensym('$source ', Module),
    assertz(reading(In, File, Module)).

%! prolog_close_source(+Stream) is det.
prolog_close_source(In) :- ( retract(reading(In, File, _)), prolog:xref_close_source(File, In) -> true ; close(In) ).

%! prolog_read_source_term(+Stream, -Term, -Expanded, +Options) is det.
prolog_read_source_term(In, Term, Expanded, Options) :-
    ( reading(In, _, Module) -> true ; Module = user ),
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
    (   prolog:xref_source_identifier(Source, Given)
    ->  File = Given
    ;   absolute_file_name(Source, File, [file_type(prolog), access(read), file_errors(fail)])
    ).

%! read_source_term_at_location(+Stream, -Term, +Options) is semidet.
read_source_term_at_location(In, Term, Options) :-
    option(module(Outer), Options, user),
    option(operators(Operators), Options, []),
    exclude(is_about_place, Options, Reading),
    in_temporary_module(Module,
        (   set_module(Module:base(Outer)),
            forall(member(op(Priority, Type, Names), Operators), ( strip_module(Names, _, Name), op(Priority, Type, Module:Name) ))
        ),
        term_at(In, Term, Options, [module(Module)|Reading])).

is_about_place(Option) :- functor(Option, Name, 1), memberchk(Name, [module, operators, line, offset, error]).

term_at(In, Term, Options, Reading) :-
    repeat,
    catch(read_term(In, Read, Reading), error(syntax_error(Fault), Place), true),
    ( Read == end_of_file ; has_reached(In, Options) ),
    !,
    (   var(Fault)
    ->  Term = Read
    ;   memberchk(error(Offset:Fault), Options),
        ( compound(Place), arg(4, Place, Count) -> Offset = Count ; character_count(In, Offset) )
    ).

has_reached(In, Options) :-
    forall(option(line(Line), Options), ( line_count(In, Now), Now >= Line )),
    forall(option(offset(Offset), Options), ( character_count(In, Now), Now > Offset )).

%! load_quasi_quotation_syntax(:File, +Syntax) is semidet.
load_quasi_quotation_syntax(Module:File, Syntax) :-
    functor(Syntax, Name, _),
    ( prolog:quasi_quotation_syntax(Name, Library) ; quotation_library(Name, Library) ),
    exists_source(File, Path),
    exists_source(Library, Path),
    !,
    use_module(Module:Library, [Name/4]).

quotation_library(html, library(http/html_write)).
quotation_library(javascript, library(http/js_write)).
quotation_library(string, library(strings)).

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
