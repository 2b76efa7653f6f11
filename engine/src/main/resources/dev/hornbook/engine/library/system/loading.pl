:- module('$loading', [
    consult/1, '.'/2, ensure_loaded/1, use_module/1, use_module/2, reexport/1, reexport/2, autoload/1, autoload/2,
    load_files/1, load_files/2, initialization/1, initialization/2
]).

:- meta_predicate consult(:).
:- meta_predicate '.'(:, +).
:- meta_predicate ensure_loaded(:).
:- meta_predicate use_module(:).
:- meta_predicate use_module(:, +).
:- meta_predicate reexport(:).
:- meta_predicate reexport(:, +).
:- meta_predicate autoload(:).
:- meta_predicate autoload(:, +).
:- meta_predicate load_files(:).
:- meta_predicate load_files(:, +).
:- meta_predicate initialization(0).
:- meta_predicate initialization(0, +).

%! consult(:Files) is det.
consult(Module:Files) :- load(Files, Module, true, all, false).

%! '.'(:File, +Files) is det.
[Module:File|Files] :- load([File|Files], Module, true, all, false).

%! ensure_loaded(:Files) is det.
ensure_loaded(Module:Files) :- load(Files, Module, false, all, false).

%! use_module(:Files) is det.
use_module(Module:Files) :- load(Files, Module, false, all, false).

%! use_module(:File, +Imports) is det.
use_module(Module:File, Imports) :- load(File, Module, false, Imports, false).

%! reexport(:Files) is det.
reexport(Module:Files) :- load(Files, Module, false, all, true).

%! reexport(:File, +Imports) is det.
reexport(Module:File, Imports) :- load(File, Module, false, Imports, true).

%! autoload(:File) is det.
autoload(File) :- use_module(File).

%! autoload(:File, +Imports) is det.
autoload(File, Imports) :- use_module(File, Imports).

%! load_files(:Files) is det.
load_files(Files) :- consult(Files).

%! load_files(:Files, +Options) is det.
load_files(Module:Files, Options) :-
    option(if(When), Options, true),
    option(imports(Imports), Options, all),
    option(reexport(Reexport), Options, false),
    (   option(stream(Stream), Options)
    ->  read_string(Stream, _, Text),
        load('$text'(Files, Text), Module, true, Imports, Reexport)
    ;   load(Files, Module, When, Imports, Reexport)
    ).

load(Files, _, _, _, _) :- var(Files), !, throw(error(instantiation_error, _)).
load([], _, _, _, _) :- !.
load([File|Files], Module, Again, Imports, Reexport) :-
    !,
    % A file that is missing does not keep the others of a list from loading.
    Missing = error(existence_error(source_sink, _), _),
    catch(load(File, Module, Again, Imports, Reexport), Missing, print_message(error, Missing)),
    load(Files, Module, Again, Imports, Reexport).
load(user, Module, _, _, _) :- !, load_typed(Module).
load(Specification, Module, Again, Imports, Reexport) :-
    ( may_be_aliased(Specification), '$aliased_source'(Specification, Found) -> File = Found ; File = Specification ),
    (   '$load_begin'(Module:File, Again, Imports, Reexport)
    ->  '$call_cleanup'('$loading':serve, _, '$load_end')
    ;   true
    ).

% The usual library(Name), with no hook defined, is spared the loading of the search.
may_be_aliased(Specification) :-
    functor(Specification, Alias, 1),
    \+ \+ catch(has_folder(Alias), error(existence_error(procedure, _), _), fail).

has_folder(Alias) :- user:file_search_path(Alias, _).
has_folder(library) :- user:library_directory(_).

% Clauses that are typed have no file, so they are asserted.
load_typed(Module) :-
    repeat,
    catch(next_typed(Module), error(Formal, Context), ( print_message(error, error(Formal, Context)), fail )),
    !.

% Succeeds only at the end of the input.
next_typed(Module) :-
    read_term(user_input, Term, [module(Module)]),
    (   Term == end_of_file
    ->  true
    ;   expand_term(Term, Expanded),
        ( is_list(Expanded) -> member(Clause, Expanded) ; Clause = Expanded ),
        ( nonvar(Clause), Clause = (:- Goal) -> once(Module:Goal) ; assertz(Module:Clause) ),
        fail
    ).

% Java reads the file, and asks here for whatever needs Prolog.
serve :-
    repeat,
    (   '$load_next'(Task, Module, Term)
    ->  catch(perform(Task, Module, Term), Ball, '$load_raised'(Ball)),
        fail
    ;   !
    ).

perform(run, Module, Goal) :- ( call(Module:Goal) -> true ; '$load_failed' ).
perform(test, Module, Goal) :- ( call(Module:Goal) -> '$load_condition_holds' ; true ).
perform(expand_term, Module, Term) :- '$expand_term'(Module, Term, Terms), '$load_expanded'(Term, Terms, []).
perform(expand_goals, Module, Term) :-
    '$expand_clause'(Module, Term, Clause, Replacements),
    '$load_expanded'(Term, Clause, Replacements).

%! initialization(:Goal) is det.
initialization(Goal) :- initialization(Goal, after_load).

%! initialization(:Goal, +When) is det.
initialization(Goal, When) :-
    (   When == main
    ->  '$set_main_goal'(Goal)
    ;   ( When == restore_state ; When == prepare_state )
    ->  true
    ;   When \== now,
        '$load_initialization'(Goal)
    ->  true
    ;   call(Goal)
    ->  true
    ).
