:- module(coinduction, [coinductive/1, op(1150, fx, coinductive)]).

% A hook renames the clauses of a coinductive predicate as they are loaded. The predicate first looks among its callers.

:- meta_predicate coinductive(:).
:- dynamic declared/2.

%! coinductive(:Indicators) is det.
coinductive(Module:Indicators) :-
    ( is_list(Indicators) -> List = Indicators ; comma_list(Indicators, List) ),
    (   clause(system:term_expansion(_, _), 'library(coinduction)':_)
    ->  true
    ;   assertz(system:(term_expansion(Old, New) :- 'library(coinduction)':renamed(Old, New)))
    ),
    maplist(declare(Module), List).

declare(Module, Indicator) :-
    pi_head(Indicator, Head),
    retractall(declared(Module, Head)),
    own_clauses(Head, Inner),
    functor(Head, Name, Arity),
    format(atom(Key), "$coinductive ~q:~q/~d", [Module, Name, Arity]),
    compile_aux_clauses([(Head :- 'library(coinduction)':assuming(Key, Head, Module:Inner))]),
    assertz(declared(Module, Head)).

own_clauses(Head, Inner) :- Head =.. [Name|Arguments], atom_concat(Name, ' clauses', Own), Inner =.. [Own|Arguments].

renamed(Clause, New) :-
    ( Clause = (Head :- Body) -> New = (Inner :- Body) ; Head = Clause, New = Inner ),
    callable(Head),
    prolog_load_context(module, Module),
    \+ \+ declared(Module, Head),
    own_clauses(Head, Inner).

assuming(Key, Head, Goal) :-
    ( nb_current(Key, Callers) -> true ; Callers = [] ),
    (   member(Head, Callers)
    *-> true
    ;   b_setval(Key, [Head|Callers]), call(Goal), b_setval(Key, Callers)
    ).
