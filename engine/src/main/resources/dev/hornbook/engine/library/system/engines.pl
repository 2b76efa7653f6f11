:- module('$engines', [
    engine_create/3, engine_create/4, engine_next_reified/2, engine_post/3, transaction/1, transaction/2,
    transaction/3, snapshot/1, current_transaction/1
]).

:- meta_predicate engine_create(?, 0, ?).
:- meta_predicate engine_create(?, 0, -, +).
:- meta_predicate transaction(0).
:- meta_predicate transaction(0, +).
:- meta_predicate transaction(0, 0, +).
:- meta_predicate snapshot(0).
:- meta_predicate current_transaction(:).

%! engine_create(+Template, :Goal, ?Engine) is det.
engine_create(Template, Goal, Engine) :-
    ( var(Engine) -> Alias = none(_) ; Alias = Engine ),
    '$engine_create'(Template-Goal, Alias, Engine).

%! engine_create(+Template, :Goal, -Engine, +Options) is det.
engine_create(Template, Goal, Engine, Options) :-
    option(alias(Alias), Options, none(_)),
    '$engine_create'(Template-Goal, Alias, Engine).

%! engine_next_reified(+Engine, -Outcome) is det.
engine_next_reified(Engine, Outcome) :-
    (   catch(engine_next(Engine, Term), Ball, true)
    ->  ( var(Ball) -> Outcome = the(Term) ; Outcome = throw(Ball) )
    ;   Outcome = no
    ).

%! engine_post(+Engine, +Term, -Reply) is semidet.
engine_post(Engine, Term, Reply) :- engine_post(Engine, Term), engine_next(Engine, Reply).

%! transaction(:Goal) is semidet.
transaction(Goal) :- isolated(Goal, true).

%! transaction(:Goal, +Options) is semidet.
transaction(Goal, Options) :- must_be(list, Options), isolated(Goal, true).

%! transaction(:Goal, :Constraint, +Mutex) is semidet.
transaction(Goal, Constraint, Mutex) :- isolated(( once(Goal), with_mutex(Mutex, Constraint) ), true).

%! snapshot(:Goal) is semidet.
snapshot(Goal) :- isolated(Goal, false).

isolated(Goal, Commits) :-
    open_transactions(Outer),
    b_setval('$transactions', [Goal|Outer]),
    setup_call_catcher_cleanup('$transaction_begin', once(Goal), Reason, end(Reason, Commits)),
    b_setval('$transactions', Outer).

end(Reason, Commits) :- ( Reason == exit -> '$transaction_end'(Commits) ; '$transaction_end'(false) ).

open_transactions(Goals) :- ( nb_current('$transactions', Open) -> Goals = Open ; Goals = [] ).

%! current_transaction(:Goal) is nondet.
current_transaction(Module:Goal) :-
    open_transactions(Goals),
    member(Open, Goals),
    ( Open = Module:Plain -> Goal = Plain ; Goal = Open ).
