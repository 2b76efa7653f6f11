:- module(sicstus4_terms, [term_variables_set/2, subsumeschk/2, term_order/3]).

:- reexport(library(dialect/sicstus/terms)).
:- reexport(library(occurs)).

%! term_variables_set(@Term, -Variables) is det.
term_variables_set(Term, Variables) :- term_variables(Term, All), sort(All, Variables).

%! subsumeschk(@General, @Specific) is semidet.
subsumeschk(General, Specific) :- subsumes_term(General, Specific).

%! term_order(@Left, @Right, ?Order) is det.
term_order(Left, Right, Order) :- compare(Order, Left, Right).
