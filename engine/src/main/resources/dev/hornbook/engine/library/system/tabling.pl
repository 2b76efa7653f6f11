:- module('$tabling', [
    (table)/1, untable/1, abolish_table_subgoals/1, (tnot)/1, '$table_merge'/5, '$dynamic_options'/2,
    abolish_module_tables/1, abolish_nonincremental_tables/1, abolish_private_tables/0, abolish_shared_tables/0, abolish_monotonic_tables/0, current_table/2
]).

:- meta_predicate table(:).
:- meta_predicate untable(:).
:- meta_predicate abolish_table_subgoals(:).
:- meta_predicate tnot(0).
:- meta_predicate current_table(:, -).

:- dynamic shared/1.

%! table(:Predicates) is det.
table(Module:Predicates) :- forall(declared(Predicates, Module, [], Head, Options), table_head(Head, Options)).

%! untable(:Predicates) is det.
untable(Module:Predicates) :- forall(declared(Predicates, Module, [], Head, _), '$untable'(Head)).

%! abolish_table_subgoals(:Goal) is det.
abolish_table_subgoals(Goal) :- '$abolish_tables'(Goal).

%! abolish_module_tables(+Module) is det.
abolish_module_tables(Module) :- must_be(atom, Module), abolish_where(Module:_, true).

%! abolish_private_tables is det.
abolish_private_tables :- abolish_where(Goal, \+ shared(Goal)).

%! abolish_shared_tables is det.
abolish_shared_tables :- abolish_where(Goal, shared(Goal)).

%! abolish_monotonic_tables is det.
abolish_monotonic_tables :- abolish_where(Goal, predicate_property(Goal, tabled(incremental))).

abolish_where(Module:Goal, Test) :-
    '$tabled_goals'(Goals),
    findall(Module:Name/Arity, ( member(Module:Goal, Goals), call(Test), functor(Goal, Name, Arity) ), All),
    sort(All, Predicates),
    forall(( member(Home:Name/Arity, Predicates), functor(Head, Name, Arity) ), '$abolish_tables'(Home:Head)).

%! current_table(:Variant, -Table) is nondet.
current_table(Module:Variant, '$table'(Home:Goal)) :-
    '$tabled_goals'(Goals),
    (   var(Variant)
    ->  member(Module:Variant, Goals),
        Home:Goal = Module:Variant
    ;   predicate_property(Module:Variant, implementation_module(Home)),
        member(Home:Goal, Goals),
        Goal =@= Variant
    ->  true
    ).

% The table is filled as far as it can be now. If that leaves the question open, the negation is delayed.
%! tnot(:Goal) is semidet.
tnot(Goal) :-
    (   '$tabled_variant'(Goal)
    ->  ( call(Goal), fail ; '$table_negate'(Goal) )
    ;   \+ Goal
    ).

'$dynamic_options'(Module, Predicates) :-
    forall(( declared(Predicates, Module, [], Head, Options), member(Option, Options) ), dynamic_option(Option, Head)).

dynamic_option(Option, Module:Head) :-
    functor(Head, Name, Arity),
    (   memberchk(Option, [incremental, monotonic]) -> '$watch_dynamic'(Module:Head)
    ;   memberchk(Option, [local, private]) -> thread_local(Module:Name/Arity)
    ;   Option == (multifile) -> multifile(Module:Name/Arity)
    ;   Option == (discontiguous) -> discontiguous(Module:Name/Arity)
    ;   memberchk(Option, [shared, (volatile), opaque, abstract(_)]) -> true
    ;   domain_error(dynamic_option, Option)
    ).

declared(Term, _, _, _, _) :- var(Term), !, throw(error(instantiation_error, _)).
declared((First, Others), Module, Outer, Head, Options) :-
    !,
    ( declared(First, Module, Outer, Head, Options) ; declared(Others, Module, Outer, Head, Options) ).
declared(List, Module, Outer, Head, Options) :-
    is_list(List),
    !,
    member(Term, List),
    declared(Term, Module, Outer, Head, Options).
declared(Module:Term, _, Outer, Head, Options) :- !, declared(Term, Module, Outer, Head, Options).
declared(Term as Given, Module, Outer, Head, Options) :-
    !,
    must_be(nonvar, Given),
    comma_list(Given, Own),
    append(Own, Outer, All),
    declared(Term, Module, All, Head, Options).
declared(Name/Arity, Module, Options, Module:Head, Options) :- !, functor(Head, Name, Arity).
declared(Name//Given, Module, Options, Module:Head, Options) :- !, Arity is Given + 2, functor(Head, Name, Arity).
declared(Head, Module, Options, Module:Head, Options) :- must_be(callable, Head).

table_head(Module:Head, Options) :-
    Head =.. [Name|Arguments],
    length(Arguments, Arity),
    maplist(table_option(Module:Name/Arity), Options),
    modes(Arguments, Module, 1, Positions, Modes),
    chosen([incremental, monotonic], [opaque], table_incremental, Options, Incremental),
    chosen([subsumptive], [variant], table_subsumptive, Options, Subsumptive),
    ( Incremental == true, memberchk((dynamic), Options) -> '$report'(warning, "a table does not follow changes of its own clauses", none) ; true ),
    include(is_restraint, Options, Restraints),
    ( Restraints == [] -> Restrained = false ; Restrained = true, '$restrain'(Module:Name/Arity, Restraints) ),
    '$table'(Module:Head, Positions, Modes, Incremental, Subsumptive, Restrained).

is_restraint(Option) :- memberchk(Option, [max_answers(_), subgoal_abstract(_), answer_abstract(_)]).

chosen(For, Against, Flag, Options, Choice) :-
    (   member(Option, For), memberchk(Option, Options) -> Choice = true
    ;   member(Option, Against), memberchk(Option, Options) -> Choice = false
    ;   '$flag_is_on'(Flag) -> Choice = true
    ;   Choice = false
    ).

% Each thread fills a shared table for itself, which gives the same answers.
table_option(Module:Name/Arity, Option) :-
    (   memberchk(Option, [variant, subsumptive, incremental, monotonic, lazy, opaque, private]) -> true
    ;   Option == shared -> functor(Head, Name, Arity), assertz(shared(Module:Head))
    ;   Option == (dynamic) -> dynamic(Module:Name/Arity)
    ;   is_restraint(Option) -> arg(1, Option, Size), must_be(nonneg, Size)
    ;   domain_error(table_option, Option)
    ).

modes([], _, _, 0, []).
modes([Argument|Arguments], Module, Bit, Positions, Modes) :-
    Next is Bit << 1,
    modes(Arguments, Module, Next, Later, LaterModes),
    (   ( var(Argument) ; Argument == index ; Argument == (+) )
    ->  Positions = Later,
        Modes = LaterModes
    ;   mode(Argument, Module, Mode)
    ->  Positions is Later \/ Bit,
        Modes = [Mode|LaterModes]
    ;   throw(error(domain_error(tabled_mode, Argument), _))
    ).

mode(first, _, first).
mode(-, _, first).
mode(last, _, last).
mode(min, _, min).
mode(max, _, max).
mode(sum, _, sum).
mode(lattice(Predicate), Module, lattice(Closure)) :- closure(Predicate, Module, Closure).
mode(po(Predicate), Module, po(Closure)) :- closure(Predicate, Module, Closure).

closure(Module:Predicate, _, Closure) :- !, closure(Predicate, Module, Closure).
closure(Name/_, Module, Module:Name) :- !.
closure(Head, Module, Module:Name) :- functor(Head, Name, _).

% The machine calls this for a second answer with the same indexed arguments. Like every answer, it ends in failure.
'$table_merge'(Modes, Old, New, Table, Template) :-
    once(merge_all(Modes, Old, New, Merged)),
    Merged \=@= Old,
    '$table_replace'(Table, Template, Merged),
    fail.

merge_all([], [], [], []).
merge_all([Mode|Modes], [Old|Olds], [New|News], [Merged|Rest]) :-
    merge(Mode, Old, New, Merged),
    merge_all(Modes, Olds, News, Rest).

merge(first, Old, _, Old).
merge(last, _, New, New).
merge(min, Old, New, Least) :- ( New @< Old -> Least = New ; Least = Old ).
merge(max, Old, New, Most) :- ( New @> Old -> Most = New ; Most = Old ).
merge(sum, Old, New, Sum) :- Sum is Old + New.
merge(lattice(Join), Old, New, Joined) :- call(Join, Old, New, Joined).
merge(po(Better), Old, New, Best) :- ( call(Better, Old, New) -> Best = Old ; Best = New ).

%! abolish_nonincremental_tables(+Options) is det.
abolish_nonincremental_tables(Options) :-
    option(on_incomplete(Action), Options, skip),
    must_be(oneof([skip]), Action),
    abolish_nonincremental_tables.
