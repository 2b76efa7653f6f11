:- module(chr_waiting, ['$when_bound'/2]).

% As freeze/2, for goals that an answer does not show, such as the type checks of library(chr).

'$when_bound'(Variable, Goal) :-
    ( get_attr(Variable, chr_waiting, Goals) -> true ; Goals = [] ),
    ( member(Known, Goals), Known == Goal -> true ; put_attr(Variable, chr_waiting, [Goal|Goals]) ).

attr_unify_hook(Goals, _) :- maplist(call, Goals).

attribute_goals(_) --> [].
