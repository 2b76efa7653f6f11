:- module('$remarks', [license/1, license/2, predicate_options/3,  leash/1, visible/1]).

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

%! leash(+Ports) is det.
leash(Ports) :- ports(Ports).

%! visible(+Ports) is det.
visible(Ports) :- ports(Ports).

ports(Ports) :-
    must_be(nonvar, Ports),
    (   is_list(Ports) -> maplist(ports, Ports)
    ;   ( Ports = +Port ; Ports = -Port ) -> ports(Port)
    ;   must_be(oneof([all, full, half, loose, tight, none, call, exit, redo, fail, unify, exception, cut]), Ports)
    ).
