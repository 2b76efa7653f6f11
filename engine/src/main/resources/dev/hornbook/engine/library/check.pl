:- module(check, [
    check/0, list_undefined/0, list_undefined/1, list_redefined/0, list_autoload/0, list_cross_module_calls/0,
    list_void_declarations/0, list_trivial_fails/0, list_trivial_fails/1, list_strings/0, list_strings/1,
    list_rationals/0, list_rationals/1, list_format_errors/0, list_format_errors/1
]).

:- multifile checker/2.
:- multifile trivial_fail_goal/1.
:- multifile string_predicate/1.
:- multifile valid_string_goal/1.

%! check is det.
check :-
    list_undefined,
    list_trivial_fails,
    list_format_errors,
    list_redefined,
    list_void_declarations,
    forall(hook(checker(Goal, _)), ignore(Goal)).

hook(Goal) :- functor(Goal, Name, Arity), '$has_hook'(check, Name, Arity), call(check:Goal).

%! list_undefined is det.
list_undefined :- list_undefined([]).

%! list_undefined(+Options) is det.
list_undefined(Options) :-
    option(module_class(Classes), Options, [user]),
    forall(setof(Caller, undefined(Classes, Missing, Caller), Callers),
        print_message(warning, format("~q is not defined, but is called by ~q", [Missing, Callers]))).

undefined(Classes, Missing, Caller) :-
    own(Classes, Module:Head),
    catch(clause(Module:Head, Body), error(permission_error(_, _, _), _), fail),
    body_term_calls(Module:Body, Called),
    strip_module(Module:Called, Place, Goal),
    \+ is_control_goal(Goal),
    \+ predicate_property(Place:Goal, visible),
    pi_head(Missing, Place:Goal),
    pi_head(Caller, Module:Head).

own(Classes, Module:Head) :-
    current_module(Module),
    module_property(Module, class(Class)),
    memberchk(Class, Classes),
    current_predicate(Module:Name/Arity),
    functor(Head, Name, Arity),
    \+ predicate_property(Module:Head, imported_from(_)).

%! list_redefined is det.
list_redefined :-
    forall(( own([user], Module:Head), hidden(Module:Head, Other), pi_head(Indicator, Module:Head) ),
        print_message(informational, format("~q redefines the predicate of ~w", [Indicator, Other]))).

hidden(Module:Head, Other) :-
    functor(Head, Name, Arity),
    \+ predicate_property(Module:Head, multifile),
    member(Other, [user, system]),
    Other \== Module,
    current_predicate(Other:Name/Arity),
    \+ predicate_property(Other:Head, imported_from(_)),
    !.

% Warns of each call for which the test gives a complaint.
warn_of_calls(Test, Options) :- prolog_walk_code([trace_reference(_), on_trace(complained(Test))|Options]).

complained(Test, Callee, Caller, _) :-
    call(Test, Callee, Caller, Complaint),
    predicate_label(Caller, Label),
    Callee = _:Goal,
    print_message(warning, format("~w calls ~p, ~w", [Label, Goal, Complaint])).

%! list_trivial_fails is det.
list_trivial_fails :- list_trivial_fails([]).

%! list_trivial_fails(+Options) is det.
list_trivial_fails(Options) :- warn_of_calls(matches_nothing, Options).

matches_nothing(Callee, _, 'which no clause matches') :-
    predicate_property(Callee, file(_)),
    \+ ( member(Property, [dynamic, multifile, ssu, meta_predicate(_)]), predicate_property(Callee, Property) ),
    \+ clause(Callee, _),
    \+ hook(trivial_fail_goal(Callee)).

%! list_format_errors is det.
list_format_errors :- list_format_errors([]).

%! list_format_errors(+Options) is det.
list_format_errors(Options) :- warn_of_calls(miscounted, Options).

miscounted(_:Goal, _, Complaint) :-
    memberchk(Goal, [format(Template, Arguments), format(_, Template, Arguments), debug(_, Template, Arguments)]),
    is_of_type(text, Template),
    is_list(Arguments),
    (   catch(format_types(Template, Types), error(_, _), fail)
    ->  \+ same_length(Types, Arguments),
        length(Types, Count),
        format(string(Complaint), "whose template takes ~d arguments", [Count])
    ;   Complaint = "whose template is faulty"
    ).

%! list_cross_module_calls is det.
list_cross_module_calls :- warn_of_calls(is_private, []).

is_private(Module:Goal, Home:_, Complaint) :-
    Module \== Home,
    predicate_property(Module:Goal, implementation_module(Module)),
    module_property(Module, file(_)),
    \+ ( member(Property, [exported, multifile]), predicate_property(Module:Goal, Property) ),
    format(string(Complaint), "which ~q does not export", [Module]).

%! list_autoload is det.
list_autoload :- warn_of_calls(is_autoloaded, []).

is_autoloaded(Module:Goal, _, Complaint) :-
    functor(Goal, Name, Arity),
    \+ current_predicate(Module:Name/Arity),
    predicate_property(Module:Goal, implementation_module(Library)),
    module_property(Library, class(library)),
    format(string(Complaint), "which is loaded from library(~w) on demand", [Library]).

%! list_strings is det.
list_strings :- list_strings([]).

%! list_strings(+Options) is det.
list_strings(Options) :- warn_of_terms(string, Options).

%! list_rationals is det.
list_rationals :- list_rationals([]).

%! list_rationals(+Options) is det.
list_rationals(Options) :- warn_of_terms(is_fraction, Options).

is_fraction(Term) :- rational(Term), \+ integer(Term).

warn_of_terms(Test, Options) :-
    forall(( prolog_program_clause(Reference, Options), holds(Reference, Test, Indicator, Term) ),
           print_message(warning, format("a clause of ~q holds ~q", [Indicator, Term]))).

holds(Reference, Test, Module:Indicator, Term) :-
    clause_property(Reference, predicate(Module:Indicator)),
    \+ ( Test == string, hook(string_predicate(Module:Indicator)) ),
    clause(Module:Head, Body, Reference),
    comma_list(Body, Goals),
    member(Part, [Head|Goals]),
    \+ ( Test == string, ( takes_text(Part) ; hook(valid_string_goal(Module:Part)) ) ),
    sub_term(Term, Part),
    call(Test, Term).

takes_text(Goal) :- callable(Goal), functor(Goal, Name, _), memberchk(Name, [format, debug]).

%! list_void_declarations is det.
list_void_declarations :-
    forall(( own([user], Module:Head),
             predicate_property(Module:Head, number_of_clauses(0)),
             \+ ( member(Property, [dynamic, multifile]), predicate_property(Module:Head, Property) ),
             pi_head(Indicator, Module:Head)
           ),
           print_message(warning, format("~q is declared, but has no clauses", [Indicator]))).
