:- module('$reflection', [
    current_predicate/1, current_predicate/2, predicate_property/2, clause_property/2, nth_clause/3,
    current_module/1, module_property/2, import_module/2, default_module/2, source_file/2, prolog_load_context/2,
    exists_source/1, exists_source/2, make/0
]).

:- meta_predicate current_predicate(:).
:- meta_predicate current_predicate(?, :).
:- meta_predicate predicate_property(:, ?).
:- meta_predicate nth_clause(:, ?, ?).
:- meta_predicate source_file(:, ?).

%! current_predicate(:Indicator) is nondet.
current_predicate(Qualified) :-
    unqualify(Qualified, Outer, Indicator),
    (   indicator(Indicator, Outer, Module, Name, Arity)
    ->  true
    ;   throw(error(type_error(predicate_indicator, Indicator), context(system:current_predicate/1, _)))
    ),
    ( var(Module) -> defined_in(Module, Name, Arity) ; '$procedure'(Module, Name, Arity) ).

indicator(Name/Arity, Module, Module, Name, Arity) :- \+ compound(Name), !, is_indicator(Name, Arity).
indicator((Module:Name)/Arity, _, Module, Name, Arity) :- is_indicator(Name, Arity).
indicator(Name//Written, Module, Module, Name, Arity) :-
    is_indicator(Name, Written),
    ( integer(Written) -> Arity is Written + 2 ; true ).

is_indicator(Name, Arity) :-
    ( var(Name) -> true ; atom(Name) ),
    ( var(Arity) -> true ; integer(Arity), Arity >= 0 ).

defined_in(Module, Name, Arity) :-
    '$module'(Module, _),
    '$procedure'(Module, Name, Arity),
    functor(Head, Name, Arity),
    has_property(Module:Head, implementation_module(Module)).

% Unlike strip_module/3, this takes off a qualifier that is unbound.
unqualify(Outer:Term, Module, Plain) :-
    (   nonvar(Term), Term = _:_
    ->  unqualify(Term, Module, Plain)
    ;   Module = Outer,
        Plain = Term
    ).

%! current_predicate(?Name, :Head) is nondet.
current_predicate(Name, Qualified) :-
    unqualify(Qualified, Module, Head),
    ( var(Head) -> true ; functor(Head, Name, Arity) ),
    current_predicate(Module:Name/Arity),
    functor(Head, Name, Arity).

%! predicate_property(:Head, ?Property) is nondet.
predicate_property(Qualified, Property) :-
    unqualify(Qualified, Module, Head),
    (   nonvar(Module), nonvar(Head)
    ->  callable(Head)
    ;   current_predicate(_, Module:Head)
    ),
    has_property(Module:Head, Property).

has_property(Head, Property) :-
    '$procedure_properties'(Head, Properties),
    (   nonvar(Property), Property = number_of_rules(Count)
    ->  \+ memberchk(built_in, Properties),
        Head = Module:Plain,
        functor(Plain, Name, Arity),
        functor(General, Name, Arity),
        aggregate_all(count, ( clause(Module:General, Body), Body \== true ), Count)
    ;   among(Property, Properties)
    ).

among(Property, Properties) :-
    ( var(Property) -> member(Property, Properties) ; memberchk(Property, Properties) ).

%! clause_property(+Reference, ?Property) is nondet.
clause_property(Reference, Property) :-
    '$clause_properties'(Reference, Properties),
    among(Property, Properties).

%! nth_clause(:Head, ?Index, ?Reference) is nondet.
nth_clause(Qualified, Index, Reference) :-
    unqualify(Qualified, Context, Head),
    (   var(Reference)
    ->  Module = Context
    ;   clause_property(Reference, predicate(Module:Name/Arity))
    ),
    functor(Head, Name, Arity),
    functor(General, Name, Arity),
    findall(Each, clause(Module:General, _, Each), References),
    ( var(Reference) -> nth1(Index, References, Reference) ; once(nth1(Index, References, Reference)) ).

%! current_module(?Module) is nondet.
current_module(Module) :- ( var(Module) -> true ; atom(Module) ), '$module'(Module, _).

%! module_property(?Module, ?Property) is nondet.
module_property(Module, Property) :-
    '$module'(Module, Properties),
    among(Property, Properties),
    Property \= parent(_).

%! import_module(?Module, ?Parent) is nondet.
import_module(Module, Parent) :- '$module'(Module, Properties), memberchk(parent(Parent), Properties).

%! default_module(+Module, ?Default) is multi.
default_module(Module, Module).
default_module(Module, Default) :- import_module(Module, Parent), default_module(Parent, Default).

%! source_file(:Head, ?File) is nondet.
source_file(Qualified, File) :-
    unqualify(Qualified, Module, Head),
    current_predicate(_, Module:Head),
    once(( nth_clause(Module:Head, _, Reference), clause_property(Reference, source(Found)) )),
    File = Found.

%! prolog_load_context(?Key, ?Value) is nondet.
prolog_load_context(Key, Value) :-
    '$load_context'(Source, File, Module, Term-Names),
    file_directory_name(File, Folder),
    Pairs = [
        module-Module, source-Source, file-File, directory-Folder, dialect-swi, term-Term, variable_names-Names
    ],
    ( var(Key) -> member(Key-Value, Pairs) ; memberchk(Key-Value, Pairs) ).

%! exists_source(+Specification) is semidet.
exists_source(Specification) :- exists_source(Specification, _).

%! exists_source(+Specification, -Path) is semidet.
exists_source(Specification, Path) :-
    ( '$find_source'(Specification, Found) -> Path = Found ; '$aliased_source'(Specification, Path) ).

%! make is det.
make :-
    forall(( source_file(File), exists_file(File) ), use_module(user:File, as_before)).
