:- module(persistency, [
    (persistent)/1, current_persistent_predicate/1, db_attach/2, db_attached/1, db_detach/0, db_sync/1,
    op(1150, fx, persistent), db_sync_all/1, db_assert/1, db_retract/1, db_retractall/1
]).

:- meta_predicate persistent(:).
:- meta_predicate current_persistent_predicate(:).
:- meta_predicate db_attach(:, +).
:- meta_predicate db_attached(:).
:- meta_predicate db_sync(:).
:- meta_predicate db_assert(:).
:- meta_predicate db_retract(:).
:- meta_predicate db_retractall(:).

% A module's file is a journal of assert/1, asserta/1, retract/1 and retractall/2 terms, as in SWI-Prolog.
:- dynamic(declared/2).
:- dynamic(attached/2).

%! persistent(:Declarations) is det.
persistent(Module:Declarations) :-
    comma_list(Declarations, Each),
    maplist(declare(Module), Each),
    % Having no argument, it could not otherwise tell which module calls it.
    retractall(Module:db_detach),
    assertz(Module:(db_detach :- 'library(persistency)':db_sync(Module:detach))).

declare(Module, Declaration) :-
    must_be(callable, Declaration),
    Declaration =.. [Name|Fields],
    maplist(field_type, Fields, Types),
    same_length(Fields, Values),
    Fact =.. [Name|Values],
    functor(Fact, Name, Arity),
    dynamic(Module:Name/Arity),
    ( declared(Module, Fact) -> true ; assertz(declared(Module, Fact)) ),
    forall(member(Action, [assert, asserta, retract, retractall]),
           (   atomic_list_concat([Action, Name], '_', Changer),
               Head =.. [Changer|Values],
               retractall(Module:Head),
               assertz(Module:(Head :- 'library(persistency)':change(Action, Module, Fact, Types)))
           )).

field_type(Field, Type) :- ( subsumes_term(_:_, Field) -> Field = _:Type ; type_error(typed_argument, Field) ).

change(assert, Module, Fact, Types) :- add(assert, Module, Fact, Types).
change(asserta, Module, Fact, Types) :- add(asserta, Module, Fact, Types).
change(retract, Module, Fact, _) :- file(Module, File), retract(Module:Fact), log(File, retract(Fact)).
change(retractall, Module, Fact, _) :-
    file(Module, File),
    aggregate_all(count, Module:Fact, Count),
    ( Count =:= 0 -> true ; log(File, retractall(Fact, Count)), retractall(Module:Fact) ).

add(Action, Module, Fact, Types) :-
    Fact =.. [_|Values],
    maplist(must_be, Types, Values),
    file(Module, File),
    Entry =.. [Action, Fact],
    log(File, Entry),
    replay(Entry, Module).

file(Module, File) :- ( attached(Module, Found) -> File = Found ; existence_error(db_file, Module) ).

log(File, Entry) :- writing(File, append, Out, put_entry(Out, Entry)).

writing(File, Mode, Out, Goal) :- setup_call_cleanup(open(File, Mode, Out, [encoding(utf8)]), Goal, close(Out)).

put_entry(Out, Entry) :- format(Out, '~k.~n', [Entry]).

replay(created(_), _) :- !.
replay(assert(Fact), Module) :- !, assertz(Module:Fact).
replay(asserta(Fact), Module) :- !, asserta(Module:Fact).
replay(retract(Fact), Module) :- !, ignore(retract(Module:Fact)).
replay(retractall(Fact, _), Module) :- !, retractall(Module:Fact).
replay(Entry, _) :- domain_error(journal_entry, Entry).

%! current_persistent_predicate(:Indicator) is nondet.
current_persistent_predicate(Module:Name/Arity) :- declared(Module, Fact), functor(Fact, Name, Arity).

%! db_attach(:File, +Options) is det.
db_attach(Module:Name, Options) :-
    must_be(list, Options),
    absolute_file_name(Name, File),
    (   attached(Module, Other), Other \== File
    ->  permission_error(attach, db, Name)
    ;   load(Module, File),
        retractall(attached(Module, _)),
        assertz(attached(Module, File))
    ).

load(Module, File) :-
    ( exists_file(File) -> read_file_to_terms(File, Entries, [encoding(utf8)]) ; Entries = [] ),
    forget(Module),
    forall(member(Entry, Entries), replay(Entry, Module)).

forget(Module) :- forall(declared(Module, Fact), retractall(Module:Fact)).

%! db_attached(:File) is semidet.
db_attached(Module:File) :- attached(Module, File).

%! db_detach is det.
db_detach :- forall(retract(attached(Module, _)), forget(Module)).

%! db_sync(:What) is det.
db_sync(Module:What) :-
    must_be(nonvar, What),
    forall(attached(Module, File), sync(What, Module, File)).

sync(What, Module, File) :-
    (   memberchk(What, [reload, update])
    ->  load(Module, File)
    ;   memberchk(What, [gc, gc(_)])
    ->  atom_concat(File, '.new', Fresh),
        writing(Fresh, write, Out, forall(( declared(Module, Fact), Module:Fact ), put_entry(Out, assert(Fact)))),
        rename_file(Fresh, File)
    ;   What == detach
    ->  retractall(attached(Module, _)),
        forget(Module)
    ;   must_be(oneof([close, nop]), What)
    ).

%! db_sync_all(+What) is det.
db_sync_all(What) :- forall(attached(Module, _), db_sync(Module:What)).

%! db_assert(:Fact) is det.
db_assert(Module:Fact) :- Fact =.. [_|Values], findall(any, member(_, Values), Types), change(assert, Module, Fact, Types).

%! db_retract(:Fact) is nondet.
db_retract(Module:Fact) :- change(retract, Module, Fact, _).

%! db_retractall(:Fact) is det.
db_retractall(Module:Fact) :- change(retractall, Module, Fact, _).
