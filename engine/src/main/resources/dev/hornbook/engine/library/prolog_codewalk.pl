:- module(prolog_codewalk, [prolog_walk_code/1, prolog_program_clause/2]).

:- meta_predicate prolog_walk_code(:).

%! prolog_program_clause(-Reference, +Options) is nondet.
prolog_program_clause(Reference, Options) :-
    option(module_class(Classes), Options, [user]),
    ( option(module(Module), Options) -> true ; current_module(Module), module_property(Module, class(Class)), memberchk(Class, Classes) ),
    current_predicate(Module:Name/Arity),
    functor(Head, Name, Arity),
    \+ predicate_property(Module:Head, imported_from(_)),
    catch(clause(Module:Head, _, Reference), error(permission_error(_, _, _), _), fail).

%! prolog_walk_code(:Options) is det.
prolog_walk_code(Context:Options) :-
    must_be(list, Options),
    forall(( ( option(clauses(References), Options) -> member(Reference, References) ; prolog_program_clause(Reference, Options) ),
             call_in(Reference, Caller, Callee)
           ),
           reported(Callee, Caller, clause(Reference), Context:Options)).

call_in(Reference, Module:Head, Place:Goal) :-
    clause_property(Reference, predicate(Module:_)),
    clause(Module:Qualified, Body, Reference),
    Body \== true,
    strip_module(Qualified, _, Head),
    body_term_calls(Module:Body, Called),
    strip_module(Module:Called, Place, Goal),
    \+ is_control_goal(Goal).

reported(Callee, Caller, Place, Context:Options) :-
    option(undefined(Action), Options, ignore),
    (   Action \== ignore, \+ predicate_property(Callee, visible)
    ->  (   Action == trace
        ->  traced(Callee, Caller, Place, Context:Options)
        ;   pi_head(Indicator, Callee), print_message(error, error(existence_error(procedure, Indicator), _))
        )
    ;   option(trace_reference(Pattern), Options), refers_to(Callee, Pattern)
    ->  traced(Callee, Caller, Place, Context:Options)
    ;   true
    ).

refers_to(Callee, Pattern) :-
    Callee = _:Goal,
    (   subsumes_term(Pattern, Callee) -> true
    ;   subsumes_term(Pattern, Goal) -> true
    ;   predicate_property(Callee, implementation_module(Home)), subsumes_term(Pattern, Home:Goal)
    ).

traced(Callee, Caller, Place, Context:Options) :-
    (   option(on_trace(Closure), Options)
    ->  ignore(call(Context:Closure, Callee, Caller, Place))
    ;   predicate_label(Caller, Label),
        print_message(informational, format("~w calls ~p", [Label, Callee]))
    ).
