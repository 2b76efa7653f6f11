:- module(check, [check/0, list_undefined/0, list_undefined/1, list_redefined/0]).

%! check is det.
check :- list_undefined, list_redefined.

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
