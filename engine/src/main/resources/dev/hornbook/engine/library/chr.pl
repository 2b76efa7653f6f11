:- module(chr, [
    find_chr_constraint/1, current_chr_constraint/1, chr_show_store/1, chr_trace/0, chr_notrace/0, chr_leash/1,
    op(1200, xfx, @), op(1190, xfx, pragma), op(1180, xfx, ==>), op(1180, xfx, <=>), op(1150, fx, chr_constraint),
    op(1150, fx, chr_type), op(1150, fx, chr_declaration), op(1150, fx, constraints), op(1150, fx, handler),
    op(1150, fx, chr_preprocessor), op(1150, fx, ?), op(1130, xfx, --->), op(1100, xfx, \), op(500, yfx, #)
]).

% The loader compiles rules, and the store is built in. Here is what the compiled clauses leave to Prolog.

:- use_module(library(chr/lock)).
:- use_module(library(chr/waiting)).

:- dynamic type/2.

:- meta_predicate current_chr_constraint(:).

%! find_chr_constraint(?Constraint) is nondet.
find_chr_constraint(Constraint) :- '$chr_constraints'(Constraint, Stored), member(_:Constraint, Stored).

%! current_chr_constraint(:Constraint) is nondet.
current_chr_constraint(Module:Constraint) :- '$chr_constraints'(Constraint, Stored), member(Module:Constraint, Stored).

%! chr_show_store(+Module) is det.
chr_show_store(Module) :-
    must_be(atom, Module),
    forall(current_chr_constraint(Module:Constraint), ( print(Constraint), nl )).

%! chr_trace is det.
chr_trace :- '$chr_set_tracing'(true).

%! chr_notrace is det.
chr_notrace :- '$chr_set_tracing'(false).

%! chr_leash(+Ports) is det.
chr_leash(Ports) :-
    must_be(nonvar, Ports),
    (   memberchk(Ports, [none, off, []])
    ->  true
    ;   print_message(warning, format("The CHR tracer stops at no port. To stop in a rule, use the debugger.", []))
    ).

show_port(Port, Subject) :-
    (   Subject = (Name @ Heads)
    ->  format(user_error, "CHR: ~w: ~p @ ~p~n", [Port, Name, Heads])
    ;   format(user_error, "CHR: ~w: ~p~n", [Port, Subject])
    ).

attr_unify_hook(Attribute, Value) :-
    '$chr_bound'(Attribute, Value, Woken),
    wake(Woken).

wake([]).
wake([Module-Suspension|Woken]) :-
    (   Suspension = '$chr'(_, true, Constraint, Key, _, _)
    ->  ( '$chr_tracing' -> show_port('Wake', Constraint) ; true ),
        call(Module:Key, Constraint, Suspension)
    ;   true
    ),
    wake(Woken).

attribute_goals(_) --> [].

% What a top level shows of the store.
store_goals(Goals) :-
    (   current_prolog_flag(chr_toplevel_show_store, false)
    ->  Goals = []
    ;   '$chr_constraints'(_, Stored),
        maplist(as_typed, Stored, Goals)
    ).

as_typed(Module:Constraint, Goal) :-
    (   predicate_property(user:Constraint, implementation_module(Module))
    ->  Goal = Constraint
    ;   Goal = Module:Constraint
    ).

% While a guard runs, the variables of the heads cannot be bound.
lock(Term, Action, Locked) :- term_variables(Term, Variables), locked(Variables, Action, Locked).

locked([], _, []).
locked([Variable|Variables], Action, Locked) :-
    ( '$chr_lock'(Variable, Action) -> Locked = [Variable|More] ; Locked = More ),
    locked(Variables, Action, More).

unlock([]).
unlock([Variable|Variables]) :- del_attr(Variable, chr_lock), unlock(Variables).

define_types(Module, Definitions) :-
    retractall(type(Module, _)),
    forall(member(Definition, Definitions), assertz(type(Module, Definition))).

check_type(Type, Module, Value) :-
    (   ( var(Type) ; Type == any )
    ->  true
    ;   var(Value)
    ->  '$when_bound'(Value, 'library(chr)':check_type(Type, Module, Value))
    ;   type(Module, Type == Other)
    ->  check_type(Other, Module, Value)
    ;   type(Module, (Type ---> Constructors)),
        constructor(Constructors, Value, Types, Arguments)
    ->  check_types(Types, Module, Arguments)
    ;   built_in_type(Type, Value)
    ->  true
    ;   throw(error(type_error(Type, Value), context(_, 'CHR Runtime Type Error')))
    ).

check_types([], _, []).
check_types([Type|Types], Module, [Value|Values]) :-
    check_type(Type, Module, Value), check_types(Types, Module, Values).

constructor((First ; Others), Value, Types, Arguments) :-
    !,
    ( constructor(First, Value, Types, Arguments) ; constructor(Others, Value, Types, Arguments) ).
constructor(Constructor, Value, Types, Arguments) :-
    Value =.. [Name|Arguments],
    Constructor =.. [Name|Types],
    same_length(Types, Arguments).

built_in_type(int, Value) :- integer(Value).
built_in_type(natural, Value) :- integer(Value), Value >= 0.
built_in_type(dense_int, Value) :- integer(Value), Value >= 0.
built_in_type(float, Value) :- float(Value).
built_in_type(number, Value) :- number(Value).
built_in_type(chr_identifier, _).
