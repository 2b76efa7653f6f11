:- module(occurs, [
    sub_term/2, contains_term/2, free_of_term/2, contains_var/2, sub_var/2, free_of_var/2, occurrences_of_term/3,
    occurrences_of_var/3, sub_term_shared_variables/3
]).

%! sub_term(?Part, +Term) is nondet.
sub_term(Term, Term).
sub_term(Part, Term) :-
    compound(Term),
    arg(_, Term, Argument),
    sub_term(Part, Argument).

%! contains_term(?Part, +Term) is semidet.
contains_term(Part, Term) :- sub_term(Part, Term), !.

%! free_of_term(@Part, +Term) is semidet.
free_of_term(Part, Term) :- \+ sub_term(Part, Term).

%! contains_var(@Part, +Term) is semidet.
contains_var(Part, Term) :- sub_var(Part, Term), !.

%! sub_var(@Part, +Term) is nondet.
sub_var(Part, Term) :-
    (   Part == Term
    ->  true
    ;   compound(Term),
        arg(_, Term, Argument),
        sub_var(Part, Argument)
    ).

%! free_of_var(@Part, +Term) is semidet.
free_of_var(Part, Term) :- \+ sub_var(Part, Term).

%! occurrences_of_term(@Part, @Term, -Count) is det.
occurrences_of_term(Part, Term, Count) :- aggregate_all(count, sub_term(Part, Term), Count).

%! occurrences_of_var(@Part, @Term, -Count) is det.
occurrences_of_var(Part, Term, Count) :- aggregate_all(count, ( sub_term(X, Term), X == Part ), Count).

%! sub_term_shared_variables(+Part, +Term, -Variables) is det.
sub_term_shared_variables(Part, Term, Variables) :-
    term_variables(Part, Own),
    include(occurs_outside(Part, Term), Own, Shared),
    sort(Shared, Variables).

occurs_outside(Part, Term, Variable) :-
    occurrences_of_var(Variable, Part, Inside),
    occurrences_of_var(Variable, Term, All),
    All > Inside.
