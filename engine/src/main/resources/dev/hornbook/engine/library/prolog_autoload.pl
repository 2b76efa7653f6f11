:- module(prolog_autoload, [autoload_all/0]).

% To ask whether a predicate is defined loads its library.
%! autoload_all is det.
autoload_all :- forall(called_by_program(Goal), ignore(predicate_property(Goal, defined))).

called_by_program(Goal) :-
    module_property(Module, class(user)),
    current_predicate(_, Module:Head),
    \+ predicate_property(Module:Head, imported_from(_)),
    clause(Module:Head, Body),
    called(Body, Module, Goal).

called(Goal, Module, Called) :-
    strip_module(Module:Goal, Home, Plain),
    callable(Plain),
    Plain \= _:_,
    (   Called = Home:Plain
    ;   predicate_property(Home:Plain, meta_predicate(Modes)),
        arg(Place, Modes, Mode),
        arg(Place, Plain, Closure),
        callable(Closure),
        ( Mode == (^) -> Count = 0 ; integer(Mode), Count = Mode ),
        length(Further, Count),
        strip_module(Home:Closure, Inner, Unqualified),
        Unqualified \= _:_,
        extend_goal(Unqualified, Further, Extended),
        called(Extended, Inner, Called)
    ).
