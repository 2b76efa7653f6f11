% Records the calls and answers of a program's own predicates while a goal runs. CallRecord is the other half.
% Each predicate gets a wrapper, and its clauses move to a twin whose first argument tells which clause answered.
:- module(hornbook_calls, []).

:- dynamic(event/1).

wrap(Module, Name, Arity, Count, FirstClause) :-
    functor(Head, Name, Arity),
    predicate_property(Module:Head, number_of_clauses(Count)),
    \+ predicate_property(Module:Head, dynamic),
    \+ predicate_property(Module:Head, tabled),
    findall(Head-Body, clause(Module:Head, Body), Clauses),
    add_twins(Clauses, Module, FirstClause),
    dynamic(Module:Name/Arity),
    retractall(Module:Head),
    twin(Head, Clause, Twin),
    assertz(Module:(Head :- hornbook_calls:watched(FirstClause, Head, Module:Twin, Clause))).

add_twins([], _, _).
add_twins([Head-Body|Clauses], Module, Number) :-
    twin(Head, Number, Twin),
    assertz(Module:(Twin :- Body)),
    Next is Number + 1,
    add_twins(Clauses, Module, Next).

twin(Head, Clause, Twin) :-
    Head =.. [Name|Arguments],
    atom_concat('$asked ', Name, Other),
    Twin =.. [Other, Clause|Arguments].

% A frame holds the number of a call, and those of the answers that its present proof is made of, the last first.
watched(Predicate, Goal, Twin, Clause) :-
    b_getval(hornbook_frame, Caller),
    Caller = frame(Parent, _),
    note(Call, Goal, Called, called(Call, Parent, Predicate, Called)),
    Frame = frame(Call, []),
    b_setval(hornbook_frame, Frame),
    (   call(Twin)
    ;   note(End, [], _, exhausted(End, Call)),
        fail
    ),
    arg(2, Frame, Parts),
    note(Exit, Goal, Answer, answered(Exit, Call, Clause, Answer, Parts)),
    b_setval(hornbook_frame, Caller),
    arg(2, Caller, Earlier),
    setarg(2, Caller, [Exit|Earlier]).

note(Number, Goal, Copy, Event) :-
    flag(hornbook_events, Number, Number + 1),
    ( acyclic_term(Goal) -> copy_term_nat(Goal, Copy) ; functor(Goal, Name, Arity), functor(Copy, Name, Arity) ),
    assertz(event(Event)).

% Runs a goal for up to Most answers. End is exhausted, enough, limit or raised.
run(Module, Text, Most, Limit, End) :-
    term_string(Goal, Text, [module(Module)]),
    b_setval(hornbook_frame, frame(-1, [])),
    catch(call_with_inference_limit(once(answers(Module, Goal, Most, Ended)), Limit, Result), Ball, true),
    (   ( Result == inference_limit_exceeded ; nonvar(Ball), Ball = error(resource_error(_), _) )
    ->  End = limit
    ;   nonvar(Ball)
    ->  End = raised
    ;   End = Ended
    ).

answers(Module, Goal, Most, enough) :- call_nth(watched(0, Goal, Module:Goal, 0), Most).
answers(_, _, _, exhausted).
