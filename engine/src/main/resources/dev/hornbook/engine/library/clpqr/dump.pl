:- module(clpqr_dump, [dump/3, projecting_assert/1]).

:- meta_predicate projecting_assert(:).

:- use_module(library(clpq), []).
:- use_module(library(clpr), []).

% It asks whichever solver constrains the variables.

%! dump(+Variables, +Names, -Constraints) is det.
dump(Variables, Names, Constraints) :-
    (   member(Variable, Variables), get_attr(Variable, clpr, _)
    ->  'library(clpr)':dump(Variables, Names, Constraints)
    ;   'library(clpq)':dump(Variables, Names, Constraints)
    ).

%! projecting_assert(:Clause) is det.
projecting_assert(Module:Clause) :-
    term_variables(Clause, Variables),
    copy_term_nat(Variables-Clause, Names-Plain),
    dump(Variables, Names, Constraints),
    (   Constraints == []
    ->  assertz(Module:Plain)
    ;   ( Plain = (Head :- Body) -> true ; Head = Plain, Body = true ),
        ( member(Variable, Variables), get_attr(Variable, clpr, _) -> Solver = clpr ; Solver = clpq ),
        comma_list(Conjunction, Constraints),
        mkconj(Solver:{Conjunction}, Body, Whole),
        assertz(Module:(Head :- Whole))
    ).
