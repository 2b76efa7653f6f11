:- module(clp_distinct, [vars_in/2, vars_in/3]).

:- reexport(library(clpfd), [all_distinct/1]).
:- use_module(library(clpfd)).

%! vars_in(+Variables, +Values) is semidet.
vars_in(Variables, Values) :-
    must_be(list(integer), Values),
    list_to_fdset(Values, Set),
    maplist(within(Set), Variables).

within(Set, Variable) :- in_set(Variable, Set).

%! vars_in(+Variables, +Low, +High) is semidet.
vars_in(Variables, Low, High) :- Variables ins Low..High.
