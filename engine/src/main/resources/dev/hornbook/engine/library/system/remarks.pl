:- module('$remarks', [license/1, license/2, predicate_options/3]).

% Directives for tools that Hornbook does not have. They are checked, so that a program with them loads.

%! license(+Licence) is det.
license(Licence) :- must_be(nonvar, Licence).

%! license(+Licence, +Component) is det.
license(Licence, Component) :- license(Licence), must_be(nonvar, Component).

%! predicate_options(+Indicator, +Argument, +Options) is det.
predicate_options(Indicator, Argument, Options) :-
    must_be(nonvar, Indicator),
    must_be(positive_integer, Argument),
    must_be(list, Options).
