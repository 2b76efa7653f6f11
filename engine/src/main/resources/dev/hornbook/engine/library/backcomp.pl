:- module(backcomp, [
    sumlist/2, concat/3, concat_atom/2, concat_atom/3, substring/4, string_to_list/2, sformat/2, sformat/3, flush/0,
    write_ln/1, displayq/1, displayq/2, checklist/2, sublist/3, proper_list/1, free_variables/2, merge_set/3, merge/3,
    feature/2, set_feature/2, convert_time/2, 'C'/3, hash_term/2, index/1, at_initialization/1, read_clause/1,
    read_clause/2, read_variables/2, read_variables/3, export_list/2, setup_and_call_cleanup/3,
    setup_and_call_cleanup/4, current_module/2, current_thread/2, convert_time/8, read_pending_input/3,
    trie_insert_new/3, set_base_module/1, current_mutex/3
]).

:- meta_predicate set_base_module(:).
:- meta_predicate setup_and_call_cleanup(0, 0, ?, 0).
:- meta_predicate at_initialization(0).
:- meta_predicate setup_and_call_cleanup(0, 0, 0).
:- meta_predicate checklist(1, ?).
:- meta_predicate sublist(1, +, ?).

%! sumlist(+Numbers, -Sum) is det.
sumlist(Numbers, Sum) :- sum_list(Numbers, Sum).

%! concat(?Front, ?Back, ?Whole) is nondet.
concat(Front, Back, Whole) :- atom_concat(Front, Back, Whole).

%! concat_atom(+Parts, ?Atom) is semidet.
concat_atom(Parts, Atom) :-
    (   nonvar(Atom), Parts = [Front, Back]
    ->  atom_concat(Front, Back, Atom)
    ;   atomic_list_concat(Parts, Atom)
    ).

%! concat_atom(?Parts, +Separator, ?Atom) is semidet.
concat_atom(Parts, Separator, Atom) :- atomic_list_concat(Parts, Separator, Atom).

%! substring(+Text, +Start, +Length, -Part) is semidet.
substring(Text, Start, Length, Part) :- Before is Start - 1, sub_string(Text, Before, Length, _, Part).

%! string_to_list(?String, ?Codes) is semidet.
string_to_list(String, Codes) :- string_codes(String, Codes).

%! sformat(-String, +Template) is det.
sformat(String, Template) :- format(string(String), Template, []).

%! sformat(-String, +Template, +Arguments) is det.
sformat(String, Template, Arguments) :- format(string(String), Template, Arguments).

%! flush is det.
flush :- flush_output.

%! write_ln(@Term) is det.
write_ln(Term) :- writeln(Term).

%! displayq(@Term) is det.
displayq(Term) :- write_term(Term, [quoted(true), ignore_ops(true)]).

%! displayq(+Stream, @Term) is det.
displayq(Stream, Term) :- write_term(Stream, Term, [quoted(true), ignore_ops(true)]).

%! checklist(:Goal, ?List) is nondet.
checklist(Goal, List) :- maplist(Goal, List).

%! sublist(:Goal, +List, ?Kept) is det.
sublist(Goal, List, Kept) :- include(Goal, List, Kept).

%! proper_list(@Term) is semidet.
proper_list(Term) :- is_list(Term).

%! free_variables(@Term, -Variables) is det.
free_variables(Term, Variables) :- term_variables(Term, Variables).

%! merge_set(+Left, +Right, -Union) is det.
merge_set(Left, Right, Union) :- ord_union(Left, Right, Union).

%! merge(+Left, +Right, -Merged) is det.
merge([], Right, Right) :- !.
merge(Left, [], Left) :- !.
merge([X|Xs], [Y|Ys], [Least|Merged]) :-
    ( X @=< Y -> Least = X, merge(Xs, [Y|Ys], Merged) ; Least = Y, merge([X|Xs], Ys, Merged) ).

%! feature(?Flag, ?Value) is nondet.
feature(Flag, Value) :- current_prolog_flag(Flag, Value).

%! set_feature(+Flag, +Value) is det.
set_feature(Flag, Value) :- set_prolog_flag(Flag, Value).

%! convert_time(+Stamp, -String) is det.
convert_time(Stamp, String) :- format_time(string(String), '%+', Stamp).

%! 'C'(?List, ?First, ?Rest) is semidet.
'C'([First|Rest], First, Rest).

%! hash_term(@Term, -Hash) is det.
hash_term(Term, Hash) :- term_hash(Term, Hash).

%! index(+Head) is det.
index(Head) :- must_be(callable, Head).

%! at_initialization(:Goal) is det.
at_initialization(Goal) :- initialization(Goal).

%! read_clause(-Clause) is det.
read_clause(Clause) :- read_term(Clause, [syntax_errors(dec10)]).

%! read_clause(+Stream, -Clause) is det.
read_clause(Stream, Clause) :- read_term(Stream, Clause, [syntax_errors(dec10)]).

%! read_variables(-Term, -Names) is det.
read_variables(Term, Names) :- read_term(Term, [variable_names(Names)]).

%! read_variables(+Stream, -Term, -Names) is det.
read_variables(Stream, Term, Names) :- read_term(Stream, Term, [variable_names(Names)]).

%! export_list(+Module, -Exports) is det.
export_list(Module, Exports) :- module_property(Module, exports(Exports)).

%! setup_and_call_cleanup(:Setup, :Goal, :Cleanup) is nondet.
setup_and_call_cleanup(Setup, Goal, Cleanup) :- setup_call_cleanup(Setup, Goal, Cleanup).

%! setup_and_call_cleanup(:Setup, :Goal, ?Catcher, :Cleanup) is nondet.
setup_and_call_cleanup(Setup, Goal, Catcher, Cleanup) :- setup_call_catcher_cleanup(Setup, Goal, Catcher, Cleanup).

%! current_module(?Module, ?File) is nondet.
current_module(Module, File) :- module_property(Module, file(File)).

%! current_thread(?Thread, ?Status) is nondet.
current_thread(Thread, Status) :- thread_property(Thread, status(Status)).

%! convert_time(+Stamp, -Year, -Month, -Day, -Hour, -Minute, -Second, -Milliseconds) is det.
convert_time(Stamp, Year, Month, Day, Hour, Minute, Second, Milliseconds) :-
    stamp_date_time(Stamp, date(Year, Month, Day, Hour, Minute, Exact, _, _, _), local),
    Second is truncate(Exact),
    Milliseconds is round((Exact - Second) * 1000).

%! read_pending_input(+Stream, -Codes, ?Tail) is det.
read_pending_input(Stream, Codes, Tail) :- read_pending_codes(Stream, Codes, Tail).

%! trie_insert_new(+Trie, +Key, -Handle) is semidet.
trie_insert_new(Trie, Key, Handle) :- trie_insert(Trie, Key, [], Handle).

%! set_base_module(:Base) is det.
set_base_module(Module:Base) :- set_module(Module:base(Base)).

%! current_mutex(?Mutex, ?Owner, ?Count) is nondet.
current_mutex(Mutex, Owner, Count) :-
    mutex_property(Mutex, status(Status)),
    ( Status = locked(Thread, Times) -> Owner = Thread, Count = Times ; Owner = [], Count = 0 ).
