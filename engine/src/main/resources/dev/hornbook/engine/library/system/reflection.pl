:- module('$reflection', [
    current_predicate/1, current_predicate/2, predicate_property/2, clause_property/2, nth_clause/3,
    current_module/1, module_property/2, import_module/2, default_module/2, source_file/2, prolog_load_context/2,
    exists_source/1, exists_source/2, make/0, source_file_property/2, add_import_module/3, delete_import_module/2,
    set_module/1, '$current_source_module'/1, '$set_source_module'/1
]).

:- meta_predicate current_predicate(:).
:- meta_predicate current_predicate(?, :).
:- meta_predicate predicate_property(:, ?).
:- meta_predicate nth_clause(:, ?, ?).
:- meta_predicate source_file(:, ?).
:- meta_predicate set_module(:).

%! current_predicate(:Indicator) is nondet.
current_predicate(Module:Name/Arity) :- atom(Module), atom(Name), integer(Arity), Arity >= 0, !, '$procedure'(Module, Name, Arity).
current_predicate(Qualified) :-
    unqualify(Qualified, Outer, Indicator),
    (   indicator(Indicator, Outer, Module, Name, Arity)
    ->  true
    ;   throw(error(type_error(predicate_indicator, Indicator), context(system:current_predicate/1, _)))
    ),
    (   var(Module) -> defined_in(Module, Name, Arity)
    ;   Module == system, \+ ground(Name/Arity) -> ( '$built_in'(Name, Arity) ; '$procedure'(Module, Name, Arity) )
    ;   '$procedure'(Module, Name, Arity)
    ).

indicator(Name/Arity, Module, Module, Name, Arity) :- \+ compound(Name), !, is_indicator(Name, Arity).
indicator((Module:Name)/Arity, _, Module, Name, Arity) :- is_indicator(Name, Arity).
indicator(Name//Written, Module, Module, Name, Arity) :-
    is_indicator(Name, Written),
    ( integer(Written) -> Arity is Written + 2 ; true ).

is_indicator(Name, Arity) :-
    ( var(Name) -> true ; atom(Name) ),
    ( var(Arity) -> true ; integer(Arity), Arity >= 0 ).

defined_in(Module, Name, Arity) :-
    ( atom(Name), integer(Arity) -> Exact = true ; Exact = false ),
    '$module_with'(Name, Arity, Module),
    ( Exact == true, Module \== system -> true ; is_defined_in(Module, Name, Arity) ).

is_defined_in(Module, Name, Arity) :-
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

has_property(Head, Property) :- '$quick_property'(Head, Property, Holds), ( Holds == unknown -> listed_property(Head, Property) ; Holds == true ).

listed_property(Head, Property) :-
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
current_module(Module) :- ( var(Module) -> '$module_with'(_, _, Module) ; atom(Module), '$is_module'(Module) ).

%! module_property(?Module, ?Property) is nondet.
module_property(Module, Property) :-
    '$module_properties'(Module, Properties),
    among(Property, Properties),
    Property \= parent(_).

%! import_module(?Module, ?Parent) is nondet.
import_module(Module, Parent) :-
    '$module_properties'(Module, Properties),
    findall(Base, member(parent(Base), Properties), Bases),
    member(Parent, Bases).

%! add_import_module(+Module, +Base, +End) is det.
add_import_module(Module, Base, End) :-
    must_be(oneof([start, end]), End),
    other_bases(Module, Base, Others),
    ( End == start -> Bases = [Base|Others] ; append(Others, [Base], Bases) ),
    '$set_bases'(Module, Bases).

%! delete_import_module(+Module, +Base) is semidet.
delete_import_module(Module, Base) :-
    once(import_module(Module, Base)),
    other_bases(Module, Base, Others),
    '$set_bases'(Module, Others).

other_bases(Module, Base, Others) :-
    must_be(atom, Module),
    '$new_module'(Module, user),
    findall(Other, ( import_module(Module, Other), Other \== Base ), Others).

%! set_module(:Property) is det.
set_module(Module:Property) :-
    must_be(nonvar, Property),
    (   Property = base(Base) -> '$set_bases'(Module, [Base])
    ;   Property = class(Class) -> '$set_class'(Module, Class)
    ;   Property = program_space(_) -> '$report'(warning, "a module has no limit of its own on its clauses", none)
    ;   domain_error(module_property, Property)
    ).

% Libraries of other people call these, though they are not documented.
'$current_source_module'(Module) :- prolog_load_context(module, Module).
'$set_source_module'(Module) :- '$set_source_module'(_, Module).

%! default_module(+Module, ?Default) is multi.
default_module(Module, Module).
default_module(Module, Default) :- import_module(Module, Parent), default_module(Parent, Default).

%! source_file(:Head, ?File) is nondet.
source_file(Qualified, File) :-
    unqualify(Qualified, Module, Head),
    (   var(Head)
    ->  current_predicate(_, Module:Head), \+ predicate_property(Module:Head, imported_from(_))
    ;   current_predicate(_, Module:Head)
    ),
    (   predicate_property(Module:Head, multifile)
    ->  findall(Found, clause_source(Module:Head, Found), All), list_to_set(All, Files), member(File, Files)
    ;   ( clause_source(Module:Head, Found) ; '$declaring_file'(Module:Head, Found) )
    ->  File = Found
    ).

clause_source(Head, File) :- nth_clause(Head, _, Reference), clause_property(Reference, source(File)).

%! prolog_load_context(?Key, ?Value) is nondet.
prolog_load_context(Key, Value) :-
    (   var(Key)
    ->  member(Key, [module, source, file, directory, stream, dialect, term_position, term, script, variable_names, reloading])
    ;   atom(Key)
    ),
    load_context(Key, Value).

load_context(module, Module) :- !, ( '$load_context'(module, Loading) -> Module = Loading ; Module = user ).
load_context(dialect, Dialect) :- !, ( '$load_context'(dialect, Own) -> Dialect = Own ; Dialect = swi ).
load_context(directory, Folder) :- !, '$load_context'(file, File), file_directory_name(File, Folder).
load_context(variable_names, Names) :- !, ( nb_current('$variable_names', Known) -> Names = Known ; Names = [] ).
load_context(term, Term) :-
    '$load_context'(term, Read),
    nb_current('$loaded_term', Present),
    Read =@= Present,
    !,
    Term = Present.
load_context(Key, Value) :- '$load_context'(Key, Value).

%! source_file_property(?File, ?Property) is nondet.
source_file_property(File, Property) :-
    ( var(File) -> source_file(File), Path = File ; exists_source(File, Path), atom(Path) ),
    (   '$source_properties'(Path, Properties)
    ->  member(Property, Properties)
    ;   Property = included_in(Master, _),
        source_file_property(Master, includes(Path, _))
    ).

%! exists_source(+Specification) is semidet.
exists_source(Specification) :- exists_source(Specification, _).

%! exists_source(+Specification, -Path) is semidet.
exists_source(Specification, Path) :-
    ( '$find_source'(Specification, Found) -> Path = Found ; '$aliased_source'(Specification, Path) ).

%! make is det.
make :-
    forall(( source_file(File), exists_file(File) ), use_module(user:File, as_before)).
