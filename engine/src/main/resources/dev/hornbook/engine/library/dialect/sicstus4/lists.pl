:- module(sicstus4_lists, [subseq/3]).

:- reexport(library(dialect/sicstus/lists), except([suffix/2, subseq/3])).

% Unlike that of library(lists), it also generates lists of any length.

%! subseq(?List, ?Taken, ?Left) is nondet.
subseq([], [], []).
subseq([Element|List], Taken, [Element|Left]) :- subseq(List, Taken, Left).
subseq([Element|List], [Element|Taken], Left) :- subseq(List, Taken, Left).
