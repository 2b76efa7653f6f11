:- module(xsb, [
    (import)/1, (index)/1, (index)/2, (index)/3, compiler_options/1, load_dyn/1, fail_if/1, sk_not/1, cputime/1, walltime/1,
    fmt_write/2, fmt_write/3,
    op(1050, fy, import), op(1050, fx, export), op(1040, xfx, from), op(1100, fy, index), op(1100, fx, mode),
    op(1045, xfx, as), op(900, fy, tnot), op(900, fy, not)
]).

:- reexport(library(tables)).
:- use_module(library(dialect/printf)).

:- meta_predicate import(:).
:- meta_predicate load_dyn(:).
:- meta_predicate fail_if(0).
:- meta_predicate sk_not(0).

% A module of XSB is a file of its name. Those that come with XSB have no file here, and need none for what is built in.
%! import(:Declaration) is det.
import(Module:Declaration) :-
    (   \+ subsumes_term(from(_, _), Declaration)
    ->  @(system:import(Declaration), Module)
    ;   Declaration = from(Indicators, File), exists_source(File)
    ->  load_files(File:File, [if(not_loaded), dialect(xsb)]),
        @(system:import(File:Indicators), Module)
    ;   Declaration = from(Indicators, Name), comes_with_xsb(Name)
    ->  comma_list(Indicators, Each),
        forall(( member(Indicator, Each), Name \== usermod ), require_here(Module, Name, Indicator))
    ;   Declaration = from(_, File),
        existence_error(source_sink, File)
    ).

comes_with_xsb(Name) :-
    memberchk(Name, [
        aggregs, assert, assoc_xsb, basics, consult, constraintLib, curr_sym, dbclause, error_handler, file_io, format,
        gensym, gpp, increval, intern, lists, listutil, machine, num_vars, ordsets, pretty_print, random, setof, shell,
        standard, storage, string, subsumes, swi, tables, thread, timed_call, ugraphs, usermod, xsb_configuration,
        xsb_read, xsb_writ
    ]).

require_here(Module, Name, Indicator) :-
    pi_head(Indicator, Head),
    (   predicate_property(Module:Head, defined)
    ->  true
    ;   print_message(warning, format("~q of XSB's module ~q is not provided by Hornbook", [Indicator, Name]))
    ).

% These tune XSB's compiler. Here an index is made when a call needs it.

%! index(+Declarations) is det.
index(Declarations) :- must_be(nonvar, Declarations).

%! index(+Indicator, +Arguments) is det.
index(Indicator, Arguments) :- must_be(ground, Indicator-Arguments).

%! index(+Indicator, +Argument, +Size) is det.
index(Indicator, Argument, Size) :- must_be(ground, Indicator-Argument-Size).

% Only this option changes what a program means.
%! compiler_options(+Options) is det.
compiler_options(Options) :-
    must_be(list, Options),
    ( memberchk(xpp_on, Options) -> print_message(warning, format("XSB's preprocessor is not run", [])) ; true ).

%! load_dyn(:File) is det.
load_dyn(Module:File) :-
    ( exists_source(File, Path) -> true ; existence_error(source_sink, File) ),
    read_file_to_terms(Path, Terms, [module(Module)]),
    exclude(subsumes_term((:- _)), Terms, Clauses),
    forall(member(Clause, Clauses), forget(Module, Clause)),
    forall(member(Term, Terms), ( Term = (:- Goal) -> ignore(Module:Goal) ; assertz(Module:Term) )).

forget(Module, Clause) :-
    ( Clause = (Head :- _) -> true ; Head = Clause ),
    most_general_goal(Head, General),
    retractall(Module:General).

%! fail_if(:Goal) is semidet.
fail_if(Goal) :- \+ Goal.

%! sk_not(:Goal) is semidet.
sk_not(Goal) :- not_exists(Goal).

%! cputime(-Seconds) is det.
cputime(Seconds) :- statistics(cputime, Seconds).

%! walltime(-Seconds) is det.
walltime(Seconds) :- get_time(Now), statistics(epoch, Start), Seconds is Now - Start.

%! fmt_write(+Format, +Arguments) is det.
fmt_write(Format, Arguments) :- current_output(Stream), fmt_write(Stream, Format, Arguments).

%! fmt_write(+Stream, +Format, +Arguments) is det.
fmt_write(Stream, Format, Arguments) :-
    ( compound(Arguments) -> compound_name_arguments(Arguments, _, List) ; List = [Arguments] ),
    '$printf'(Stream, Format, List).
