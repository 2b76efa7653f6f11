:- module(restraints, ['$restrain'/2]).

% Bounds on a table. They stand between the table and the predicate's clauses, which run on a copy of the call.

'$restrain'(Module:Name/Arity, Restraints) :-
    functor(Head, Name, Arity),
    '$untable'(Module:Head),
    wrap_predicate(Module:Head, restraints, Clauses, 'library(restraints)':filled(Module:Head, Clauses, Restraints)).

filled(Module:Goal, Clauses, Restraints) :-
    (   memberchk(subgoal_abstract(Size), Restraints),
        size_abstract_term(Size, Goal, General),
        General \== Goal,
        tripped(max_table_subgoal_size, Module:Goal, abstract)
    ->  call(Module:General),
        Goal = General
    ;   term_variables(Goal, Variables),
        copy_term(Variables-Clauses, Values-Copy),
        Answering = answer(Copy, Values, Restraints, Module:Goal, Answer),
        ( memberchk(max_answers(Most), Restraints) -> counted(Answering, Answer, Most, Variables) ; call(Answering), Variables = Answer )
    ).

answer(Clauses, Values, Restraints, Goal, Answer) :-
    call(Clauses),
    (   memberchk(answer_abstract(Size), Restraints),
        Whole =.. [ret|Values],
        Allowed is Size + 1,
        size_abstract_term(Allowed, Whole, Abstract),
        Abstract \== Whole,
        tripped(max_table_answer_size, Goal, Action)
    ->  Action == bounded_rationality,
        Abstract =.. [_|Answer],
        radial_restraint
    ;   Answer = Values
    ).

% The answer that is one too many becomes an undefined one that binds nothing. The clauses are cut then, unless they
% have already been left: what runs after that is a resumed call, whose choice point is gone.
counted(Answering, Answer, Most, Variables) :-
    trie_new(Seen),
    prolog_current_choice(Choice),
    (   call(Answering),
        \+ trie_lookup(Seen, full, _),
        trie_insert(Seen, answer(Answer)),
        ( trie_lookup(Seen, count, Before) -> true ; Before = 0 ),
        (   Before < Most
        ->  Count is Before + 1, trie_update(Seen, count, Count), Variables = Answer
        ;   trie_insert(Seen, full),
            ( trie_lookup(Seen, left, _) -> true ; prolog_cut_to(Choice) ),
            answer_count_restraint
        )
    ;   trie_insert(Seen, left),
        fail
    ).

% Fails if the program is to go on as if there were no restraint.
tripped(Wire, Context, Action) :-
    atom_concat(Wire, '_action', Flag),
    ( current_prolog_flag(Flag, Chosen) -> true ; Chosen = error ),
    (   memberchk(Chosen, [abstract, bounded_rationality, fail])
    ->  Action = Chosen
    ;   '$has_hook'(prolog, tripwire, 2), prolog:tripwire(Wire, Context)
    ->  fail
    ;   Chosen == error
    ->  resource_error(tripwire(Wire, Context))
    ;   print_message(warning, format("~p is beyond the restraint ~w", [Context, Wire])),
        fail
    ).
