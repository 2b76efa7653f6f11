% The oldest name of the integer constraints, with the names that it had for some of them.
:- module(old_bounds, [
    op(760, yfx, #<=>), op(750, xfy, #=>), op(750, yfx, #<=), (#<=>)/2, (#=>)/2, (#<=)/2, (in)/2
]).

:- reexport(library(clpfd), except([(in)/2])).

%! in(?Variables, +Domain) is semidet.
Variables in Domain :- ( is_list(Variables) -> Variables ins Domain ; [Variables] ins Domain ).

%! #<=>(?Left, ?Right) is semidet.
Left #<=> Right :- Left #<==> Right.

%! #=>(?Left, ?Right) is semidet.
Left #=> Right :- Left #==> Right.

%! #<=(?Left, ?Right) is semidet.
Left #<= Right :- Left #<== Right.
