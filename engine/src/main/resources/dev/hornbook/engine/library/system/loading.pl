:- module('$loading', [
    consult/1, '.'/2, ensure_loaded/1, use_module/1, use_module/2, reexport/1, reexport/2, autoload/1, autoload/2,
    load_files/1, load_files/2, initialization/1, initialization/2, initialize/0, '$include'/1, '$consult'/1,
    '$hooked_source'/2, qcompile/1, qcompile/2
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
:- meta_predicate qcompile(:).
:- meta_predicate qcompile(:, +).
:- meta_predicate initialization(0).
:- meta_predicate initialization(0, +).

:- dynamic program_goal/1.

%! consult(:Files) is det.
consult(Module:Files) :- matched(Files, Found), load(Found, Module, true, all, false, []).

%! '.'(:File, +Files) is det.
[Module:File|Files] :- consult(Module:[File|Files]).

% A name with wild cards or variables of the environment stands for the files that it matches, if there are any.
matched(Files, Found) :-
    (   is_list(Files)
    ->  each_matched(Files, Found)
    ;   ( atom(Files) ; string(Files) ),
        split_string(Files, "*?[{$", "", [_, _|_]),
        \+ exists_source(Files),
        catch(expand_file_name(Files, Found), error(_, _), fail),
        Found \== []
    ->  true
    ;   Found = Files
    ).

each_matched([], []).
each_matched([File|Files], [Found|More]) :- matched(File, Found), each_matched(Files, More).

'$consult'(File) :- load_one(File, user, true, all, false, ['$host'(true)]).

%! ensure_loaded(:Files) is det.
ensure_loaded(Module:Files) :- load(Files, Module, changed, all, false, []).

%! use_module(:Files) is det.
use_module(Module:Files) :- load(Files, Module, changed, all, false, []).

%! use_module(:File, +Imports) is det.
use_module(Module:File, Imports) :- load(File, Module, changed, Imports, false, []).

%! reexport(:Files) is det.
reexport(Module:Files) :- load(Files, Module, changed, all, true, []).

%! reexport(:File, +Imports) is det.
reexport(Module:File, Imports) :- load(File, Module, changed, Imports, true, []).

%! autoload(:File) is det.
autoload(File) :- autoload(File, all).

% A library that is missing matters only if one of its predicates is called.
%! autoload(:File, +Imports) is det.
autoload(Module:File, Imports) :-
    ( nonvar(File), File = library(_), \+ exists_source(File) -> true ; use_module(Module:File, Imports) ).

%! load_files(:Files) is det.
load_files(Files) :- load_files(Files, []).

%! load_files(:Files, +Options) is det.
load_files(Module:Files, Options) :-
    option(if(When), Options, true),
    must_be(oneof([true, changed, not_loaded, exists]), When),
    option(imports(Imports), Options, all),
    option(reexport(Reexport), Options, false),
    forall(member(Option, Options), supported(Option)),
    (   option(stream(Stream), Options)
    ->  read_string(Stream, _, Text),
        load('$text'(Files, Text), Module, true, Imports, Reexport, Options)
    ;   option(expand(true), Options)
    ->  matched(Files, Expanded),
        load(Expanded, Module, When, Imports, Reexport, Options)
    ;   load(Files, Module, When, Imports, Reexport, Options)
    ).

supported(Option) :-
    (   ( Option == sandboxed(true) ; Option == format(qlf) )
    ->  throw(error(domain_error(load_option, Option), context(load_files/2, 'not provided by Hornbook')))
    ;   true
    ).

load(Files, _, _, _, _, _) :- var(Files), !, throw(error(instantiation_error, _)).
load([], _, _, _, _, _) :- !.
load([File|Files], Module, When, Imports, Reexport, Options) :-
    !,
    % A file that is missing does not keep the others of a list from loading.
    Missing = error(existence_error(source_sink, _), _),
    catch(load(File, Module, When, Imports, Reexport, Options), Missing, print_message(error, Missing)),
    load(Files, Module, When, Imports, Reexport, Options).
load(Module:Files, _, When, Imports, Reexport, Options) :- !, load(Files, Module, When, Imports, Reexport, Options).
load(user, Module, _, _, _, _) :- !, load_typed(Module).
load(File, _, exists, _, _, _) :- is_missing(File), !.
load(File, Module, When, Imports, Reexport, Options) :- load_one(File, Module, When, Imports, Reexport, Options).

% Compiling a clause loads the libraries that it calls. So what a plain file does not need has predicates of its own.
load_one(Specification, Module, When, Imports, Reexport, Options) :-
    (   '$has_hook'(user, prolog_load_file, 2),
        is_loaded_by_hook(Specification, Module, When, Options)
    ->  true
    ;   (   ( compound(Specification), may_be_aliased(Specification) ; '$has_hook'(user, prolog_file_type, 2) ),
            aliased(Specification, Found)
        ->  File = Found
        ;   File = Specification
        ),
        '$load_begin'(Module:File, When, Imports, Reexport, Options)
    ->  '$call_cleanup'('$loading':serve(Options), _, '$load_end')
    ;   true
    ).

is_missing(File) :- \+ exists_source(File).

is_loaded_by_hook(File, Module, When, Options) :-
    File \= '$text'(_, _),
    user:prolog_load_file(Module:File, [if(When)|Options]).

aliased(Specification, File) :- '$aliased_source'(Specification, File).

'$include'(Specification) :-
    ( '$aliased_source'(Specification, File) -> '$load_include'(File) ; '$load_include'(Specification) ).

'$hooked_source'(Path-Options, Text) :-
    prolog:open_source_hook(Path, Stream, Options),
    call_cleanup(read_string(Stream, _, Text), close(Stream)).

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

serve(Options) :- ( memberchk(dialect(Dialect), Options) -> take_dialect(Dialect) ; true ), serve.

take_dialect(Dialect) :- expects_dialect(Dialect).

% Java reads the file, and asks here for whatever needs Prolog.
serve :-
    repeat,
    (   '$load_next'(Task, Module, Term-Names)
    ->  b_setval('$variable_names', Names),
        b_setval('$loaded_term', Term),
        catch(perform(Task, Module, Term), Ball, '$load_raised'(Ball)),
        fail
    ;   !
    ).

perform(run, Module, Goal) :- ( call(Module:Goal) -> true ; '$load_failed' ).
perform(quotations, Module, Term) :-
    b_getval('$variable_names', Names),
    '$quotations'(Module, Names, Term, Parsed),
    '$load_expanded'(Term, Parsed, []).
perform(test, Module, Goal) :- ( call(Module:Goal) -> '$load_condition_holds' ; true ).
perform(expand_and_test, Module, Goal) :- expand_goal(Goal, Expanded), perform(test, Module, Expanded).
perform(expand_term, Module, Term) :- '$expand_term'(Module, Term, Terms), '$load_expanded'(Term, Terms, []).
perform(expand_goals, Module, Term) :-
    '$expand_clause'(Module, Term, Clause, Replacements),
    '$load_expanded'(Term, Clause, Replacements).

%! qcompile(:Files) is det.
qcompile(Files) :- load_files(Files, []).

%! qcompile(:Files, +Options) is det.
qcompile(Files, Options) :- load_files(Files, Options).

%! initialization(:Goal) is det.
initialization(Goal) :- initialization(Goal, after_load).

%! initialization(:Goal, +When) is det.
initialization(Goal, When) :-
    (   When == main
    ->  '$set_main_goal'(( initialize, Goal ))
    ;   When == program
    ->  assertz(program_goal(Goal)),
        '$set_main_goal'(initialize)
    ;   ( When == restore_state ; When == prepare_state )
    ->  true
    ;   When \== now,
        '$load_initialization'(Goal)
    ->  true
    ;   call(Goal)
    ->  true
    ).

%! initialize is det.
initialize :-
    forall(retract(program_goal(Goal)), ( call(Goal) -> true ; throw(error(initialization_error(failed, Goal, _), _)) )).
