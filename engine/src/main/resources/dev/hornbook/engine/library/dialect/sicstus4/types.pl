:- module(sicstus4_types, [must_be/4, illarg/3, illarg/4]).

%! must_be(@Term, +Type, +Goal, +Place) is det.
must_be(Term, Type, _, _) :- must_be(Type, Term).

%! illarg(+Fault, +Goal, +Place) is det.
illarg(Fault, Goal, Place) :-
    ( compound(Goal), arg(Place, Goal, Argument) -> true ; Argument = 0 ),
    illarg(Fault, Goal, Place, Argument).

%! illarg(+Fault, +Goal, +Place, @Culprit) is det.
illarg(Fault, _, _, Culprit) :-
    must_be(nonvar, Fault),
    ( formal(Fault, Culprit, Formal) -> throw(error(Formal, _)) ; domain_error(illarg_fault, Fault) ).

formal(var, _, instantiation_error).
formal(type(Type), Culprit, Formal) :- ( var(Culprit) -> Formal = instantiation_error ; Formal = type_error(Type, Culprit) ).
formal(force_type(Type), Culprit, type_error(Type, Culprit)).
formal(domain(Type, Domain), Culprit, Formal) :-
    ( is_of_type(Type, Culprit) -> Formal = domain_error(Domain, Culprit) ; formal(type(Type), Culprit, Formal) ).
formal(existence(Kind, Missing, _), _, existence_error(Kind, Missing)).
formal(permission(Action, Kind, _), Culprit, permission_error(Action, Kind, Culprit)).
formal(representation(What), _, representation_error(What)).
formal(resource(What), _, resource_error(What)).
formal(syntax(_, Message, _, _), _, syntax_error(Message)).
formal(consistency(First, Second, Message), _, consistency_error(First, Second, Message)).
formal(context(Kind, Command), _, context_error(Kind, Command)).
formal(system(_), _, system_error).
