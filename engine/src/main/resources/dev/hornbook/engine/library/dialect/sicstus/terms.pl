:- module(sicstus_terms, [term_variables_bag/2]).

:- reexport(library(terms)).

%! term_variables_bag(@Term, -Variables) is det.
term_variables_bag(Term, Variables) :- term_variables(Term, Variables).
