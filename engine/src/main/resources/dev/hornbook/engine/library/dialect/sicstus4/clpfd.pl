:- module(sicstus4_clpfd, [
    domain/3, fd_min/2, fd_max/2, (#<=>)/2, (#=>)/2, (#<=)/2, op(760, yfx, #<=>), op(750, xfy, #=>), op(750, yfx, #<=)
]).

:- reexport(library(clpfd)).

%! domain(+Variables, +Least, +Greatest) is semidet.
domain(Variables, Least, Greatest) :- Variables ins Least..Greatest.

%! fd_min(+Variable, -Least) is det.
fd_min(Variable, Least) :- fd_inf(Variable, Least).

%! fd_max(+Variable, -Greatest) is det.
fd_max(Variable, Greatest) :- fd_sup(Variable, Greatest).

%! #<=>(?P, ?Q) is semidet.
P #<=> Q :- P #<==> Q.

%! #=>(?P, ?Q) is semidet.
P #=> Q :- P #==> Q.

%! #<=(?P, ?Q) is semidet.
P #<= Q :- P #<== Q.
