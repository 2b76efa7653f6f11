:- module(chr_lock, ['$chr_lock'/2]).

% Keeps a guard of library(chr) from binding a variable. The lock is the first attribute, so nothing wakes before it.

% Fails if the variable is locked already.
'$chr_lock'(Variable, Action) :-
    ( get_attrs(Variable, Others) -> Others \= att(chr_lock, _, _) ; Others = [] ),
    put_attrs(Variable, att(chr_lock, Action, Others)).

attr_unify_hook(error, _) :- throw(error(instantiation_error, context(_, 'a guard may not bind a variable of a head'))).

attribute_goals(_) --> [].
