:- module(clpqr_dump, [dump/3]).

:- use_module(library(clpq), []).
:- use_module(library(clpr), []).

% It asks whichever solver constrains the variables.

%! dump(+Variables, +Names, -Constraints) is det.
dump(Variables, Names, Constraints) :-
    (   member(Variable, Variables), get_attr(Variable, clpr, _)
    ->  'library(clpr)':dump(Variables, Names, Constraints)
    ;   'library(clpq)':dump(Variables, Names, Constraints)
    ).
