:- module(modules, [in_temporary_module/3, current_temporary_module/1]).

:- meta_predicate in_temporary_module(?, :, :).

%! in_temporary_module(?Module, :Setup, :Goal) is nondet.
in_temporary_module(Module, Setup, Goal) :-
    ( nb_current('$temporary_module', Outer) -> true ; Outer = [] ),
    setup_call_cleanup(prepare(Module),
                       ( b_setval('$temporary_module', Module), once(@(Setup, Module)), @(Goal, Module) ),
                       '$destroy_module'(Module)),
    b_setval('$temporary_module', Outer).

%! current_temporary_module(-Module) is semidet.
current_temporary_module(Module) :- nb_current('$temporary_module', Present), Present \== [], Module = Present.

prepare(Module) :-
    ( var(Module) -> gensym('tmp-', Module) ; true ),
    ( current_module(Module) -> permission_error(create, temporary_module, Module) ; set_module(Module:class(temporary)) ).
