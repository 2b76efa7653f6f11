:- module(predicate_options, [
    assert_predicate_options/4, current_predicate_option/3, check_predicate_option/3, current_option_arg/2,
    current_predicate_options/3, check_predicate_options/0, derive_predicate_options/0, retractall_predicate_options/0,
    derived_predicate_options/3, derived_predicate_options/1
]).

% predicate_options/3 is built in, and keeps the declarations.

:- meta_predicate assert_predicate_options(:, +, +, ?).
:- meta_predicate current_predicate_option(:, ?, ?).
:- meta_predicate check_predicate_option(:, +, +).
:- meta_predicate current_option_arg(:, ?).
:- meta_predicate derived_predicate_options(:, ?, ?).
:- dynamic derived/3.
:- meta_predicate current_predicate_options(:, ?, ?).

%! assert_predicate_options(:Indicator, +Argument, +Options, ?New) is semidet.
assert_predicate_options(Indicator, Argument, Options, New) :-
    (   declared(Indicator, Argument, _, Known), Known =@= Options
    ->  New = false
    ;   New = true, predicate_options(Indicator, Argument, Options)
    ).

declared(Module:Indicator, Argument, Home, Options) :-
    (   ground(Indicator)
    ->  pi_head(Indicator, Head),
        ( predicate_property(Module:Head, implementation_module(Home)) -> true ; Home = Module ),
        declaration(Home, Head, Argument, Options)
    ;   Home = Module, declaration(Home, Head, Argument, Options), pi_head(Indicator, Head)
    ).

declaration(Home, Head, Argument, Options) :- '$declared_options'(Home:Head, Argument, Options).
declaration(Home, Head, Argument, Options) :- derived(Home:Head, Argument, Options).
declaration(system, Head, Argument, Options) :- built_in(Head, Argument, Options).

built_in(open(_, _, _, _), 4, [
    type(oneof([text, binary])), alias(atom), encoding(encoding), bom(boolean), reposition(boolean), wait(boolean),
    eof_action(oneof([eof_code, error, reset])), buffer(oneof([full, line, false])), locale(any), create(list(atom)),
    newline(oneof([posix, dos, detect])), lock(oneof([none, read, shared, write, exclusive])), close_on_abort(boolean)
]).
built_in(close(_, _), 2, [force(boolean)]).
built_in(write_term(_, _), 2, [pass_to(write_term/3, 3)]).
built_in(write_term(_, _, _), 3, [
    quoted(boolean), ignore_ops(boolean), numbervars(boolean), dotlists(boolean), no_lists(boolean), cycles(boolean),
    brace_terms(boolean), max_depth(nonneg), priority(between(0, 1200)), spacing(oneof([standard, next_argument])),
    portray(boolean), portray_goal(callable), variable_names(list), module(atom), fullstop(boolean), nl(boolean),
    attributes(oneof([ignore, dots, write, portray])), character_escapes_unicode(boolean)
]).

%! current_option_arg(:Indicator, ?Argument) is nondet.
current_option_arg(Indicator, Argument) :- declared(Indicator, Argument, _, _).

%! current_predicate_options(:Indicator, ?Argument, ?Options) is nondet.
current_predicate_options(Indicator, Argument, Options) :-
    declared(Indicator, Argument, Home, Own),
    findall(Option, reached(Own, Home, [], Option), Options).

reached(Options, Home, Seen, Option) :-
    member(Entry, Options),
    (   Entry = pass_to(Indicator, Argument)
    ->  \+ memberchk(Entry, Seen),
        strip_module(Home:Indicator, Module, Plain),
        declared(Module:Plain, Argument, Other, Further),
        reached(Further, Other, [Entry|Seen], Option)
    ;   Option = Entry
    ).

%! current_predicate_option(:Indicator, ?Argument, ?Option) is nondet.
current_predicate_option(Indicator, Argument, Option) :-
    current_predicate_options(Indicator, Argument, Options),
    member(Declared, Options),
    matched(Declared, Option, Types, Values),
    catch(maplist(check_value, Types, Values), error(_, _), fail).

matched(Declared, Option, Types, Values) :-
    Declared =.. [Name|Types],
    same_length(Types, Values),
    Option =.. [Name|Values].

check_value(Type, Value) :-
    ( ( var(Value) ; Type = -(_) ) -> true ; Type = +(Plain) -> must_be(Plain, Value) ; must_be(Type, Value) ).

%! check_predicate_option(:Indicator, +Argument, +Option) is det.
check_predicate_option(Indicator, Argument, Option) :-
    (   current_predicate_options(Indicator, Argument, Options),
        member(Declared, Options),
        matched(Declared, Option, Types, Values)
    ->  maplist(check_value, Types, Values)
    ;   existence_error(option, Option)
    ).

%! check_predicate_options is det.
check_predicate_options :- prolog_walk_code([trace_reference(_), on_trace(check_call), undefined(ignore)]).

check_call(Module:Goal, Caller, _) :-
    pi_head(Indicator, Goal),
    forall(( current_option_arg(Module:Indicator, Argument),
             arg(Argument, Goal, Options),
             is_list(Options),
             member(Option, Options),
             compound(Option),
             catch(( check_predicate_option(Module:Indicator, Argument, Option), fail ), error(_, _), true)
           ),
           ( predicate_label(Caller, Label),
             print_message(warning, format("~w gives ~q the wrong option ~q", [Label, Indicator, Option])) )).

%! retractall_predicate_options is det.
retractall_predicate_options :- retractall(derived(_, _, _)).

% A predicate that hands its options on is found only after the one that gets them, so this goes on until nothing is new.
%! derive_predicate_options is det.
derive_predicate_options :-
    findall(Predicate-Argument-Option, ( prolog_program_clause(Reference, []), takes(Reference, Predicate, Argument, Option) ), Found),
    findall(derived(Head, Argument, Options),
            (   setof(Option, member(Predicate-Argument-Option, Found), Options),
                pi_head(Predicate, Head),
                \+ '$declared_options'(Head, Argument, _)
            ),
            All),
    (   member(Fact, All), \+ Fact
    ->  retractall_predicate_options, maplist(assertz, All), derive_predicate_options
    ;   true
    ).

takes(Reference, Module:Name/Arity, Argument, Option) :-
    clause_property(Reference, predicate(Module:Name/Arity)),
    clause(Module:Qualified, Body, Reference),
    strip_module(Qualified, _, Head),
    compound(Head),
    body_term_calls(Module:Body, Called),
    strip_module(Module:Called, Place, Goal),
    compound(Goal),
    arg(Argument, Head, Options), var(Options),
    arg(Position, Goal, Given), Given == Options,
    option_in(Place:Goal, Position, Option).

option_in(Module:Goal, Position, Option) :-
    functor(Goal, Name, Arity),
    (   memberchk(Name, [option, select_option])
    ->  Position == 2, arg(1, Goal, Asked), compound(Asked), functor(Asked, Key, 1), Option =.. [Key, any]
    ;   once(declared(Module:Name/Arity, Position, Home, _)),
        Option = pass_to(Home:Name/Arity, Position)
    ).

%! derived_predicate_options(:Indicator, ?Argument, ?Options) is nondet.
derived_predicate_options(Module:Name/Arity, Argument, Options) :-
    derived(Module:Head, Argument, Own),
    functor(Head, Name, Arity),
    findall(Option, reached(Own, Module, [], Option), All),
    sort(All, Options).

%! derived_predicate_options(+Module) is det.
derived_predicate_options(Module) :-
    forall(derived_predicate_options(Module:Indicator, Argument, Options),
           portray_clause((:- predicate_options(Indicator, Argument, Options)))).
