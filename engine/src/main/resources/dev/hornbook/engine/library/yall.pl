:- module(yall, [
    (>>)/2, (>>)/3, (>>)/4, (>>)/5, (>>)/6, (>>)/7, (>>)/8, (>>)/9, (/)/2, (/)/3, (/)/4, (/)/5, (/)/6, (/)/7, (/)/8,
    (/)/9, is_lambda/1, lambda_calls/2, lambda_calls/3
]).

:- meta_predicate >>(?, 0).
:- meta_predicate >>(?, :, ?).
:- meta_predicate >>(?, :, ?, ?).
:- meta_predicate >>(?, :, ?, ?, ?).
:- meta_predicate >>(?, :, ?, ?, ?, ?).
:- meta_predicate >>(?, :, ?, ?, ?, ?, ?).
:- meta_predicate >>(?, :, ?, ?, ?, ?, ?, ?).
:- meta_predicate >>(?, :, ?, ?, ?, ?, ?, ?, ?).
:- meta_predicate /(?, 0).
:- meta_predicate /(?, 1, ?).
:- meta_predicate /(?, 2, ?, ?).
:- meta_predicate /(?, 3, ?, ?, ?).
:- meta_predicate /(?, 4, ?, ?, ?, ?).
:- meta_predicate /(?, 5, ?, ?, ?, ?, ?).
:- meta_predicate /(?, 6, ?, ?, ?, ?, ?, ?).
:- meta_predicate /(?, 7, ?, ?, ?, ?, ?, ?, ?).

%! >>(+Parameters, :Body) is nondet.
>>(Parameters, Body) :- run(Parameters, Body, []).

%! >>(+Parameters, :Body, ?A) is nondet.
>>(Parameters, Body, A) :- run(Parameters, Body, [A]).

%! >>(+Parameters, :Body, ?A, ?B) is nondet.
>>(Parameters, Body, A, B) :- run(Parameters, Body, [A,B]).

%! >>(+Parameters, :Body, ?A, ?B, ?C) is nondet.
>>(Parameters, Body, A, B, C) :- run(Parameters, Body, [A,B,C]).

%! >>(+Parameters, :Body, ?A, ?B, ?C, ?D) is nondet.
>>(Parameters, Body, A, B, C, D) :- run(Parameters, Body, [A,B,C,D]).

%! >>(+Parameters, :Body, ?A, ?B, ?C, ?D, ?E) is nondet.
>>(Parameters, Body, A, B, C, D, E) :- run(Parameters, Body, [A,B,C,D,E]).

%! >>(+Parameters, :Body, ?A, ?B, ?C, ?D, ?E, ?F) is nondet.
>>(Parameters, Body, A, B, C, D, E, F) :- run(Parameters, Body, [A,B,C,D,E,F]).

%! >>(+Parameters, :Body, ?A, ?B, ?C, ?D, ?E, ?F, ?G) is nondet.
>>(Parameters, Body, A, B, C, D, E, F, G) :- run(Parameters, Body, [A,B,C,D,E,F,G]).

run(Parameters, Body, Arguments) :-
    applied(Parameters, Body, Arguments, Goal, Extra),
    (   Extra == []
    ->  call(Goal)
    ;   Call =.. [call,Goal|Extra],
        call(Call)
    ).

applied(Parameters, Body, Arguments, Goal, Extra) :-
    (   nonvar(Parameters), Parameters = Free/List
    ->  fresh(Free, List-Body, Own-Goal)
    ;   copy_term_nat(Parameters-Body, Own-Goal)
    ),
    ( is_list(Own) -> true ; must_be(list, Own) ),
    bind(Own, Arguments, Extra, Parameters>>Body).

bind([], Extra, Extra, _).
bind([Parameter|Parameters], Arguments, Extra, Lambda) :-
    (   Arguments = [Argument|More]
    ->  Parameter = Argument,
        bind(Parameters, More, Extra, Lambda)
    ;   '$untraced'(Lambda, Plain),
        domain_error(lambda_parameters, Plain)
    ).

fresh(Free, Term, Copy) :-
    (   is_free(Free)
    ->  copy_term_nat(Free-Term, Free-Copy)
    ;   var(Free)
    ->  instantiation_error(Free)
    ;   type_error(lambda_free, Free)
    ).

is_free(Free) :- nonvar(Free), ( Free = {_} -> true ; Free == {} ).

%! /(+Free, :Goal) is nondet.
/(Free, Goal) :- fresh(Free, Goal, Copy), call(Copy).

%! /(+Free, :Goal, ?A) is nondet.
/(Free, Goal, A) :- fresh(Free, Goal, Copy), call(Copy, A).

%! /(+Free, :Goal, ?A, ?B) is nondet.
/(Free, Goal, A, B) :- fresh(Free, Goal, Copy), call(Copy, A, B).

%! /(+Free, :Goal, ?A, ?B, ?C) is nondet.
/(Free, Goal, A, B, C) :- fresh(Free, Goal, Copy), call(Copy, A, B, C).

%! /(+Free, :Goal, ?A, ?B, ?C, ?D) is nondet.
/(Free, Goal, A, B, C, D) :- fresh(Free, Goal, Copy), call(Copy, A, B, C, D).

%! /(+Free, :Goal, ?A, ?B, ?C, ?D, ?E) is nondet.
/(Free, Goal, A, B, C, D, E) :- fresh(Free, Goal, Copy), call(Copy, A, B, C, D, E).

%! /(+Free, :Goal, ?A, ?B, ?C, ?D, ?E, ?F) is nondet.
/(Free, Goal, A, B, C, D, E, F) :- fresh(Free, Goal, Copy), call(Copy, A, B, C, D, E, F).

%! /(+Free, :Goal, ?A, ?B, ?C, ?D, ?E, ?F, ?G) is nondet.
/(Free, Goal, A, B, C, D, E, F, G) :- fresh(Free, Goal, Copy), call(Copy, A, B, C, D, E, F, G).

%! is_lambda(@Term) is semidet.
is_lambda(Term) :-
    nonvar(Term),
    Term =.. [Name,Head,Body|_],
    callable(Body),
    (   Name == (/)
    ->  is_free(Head)
    ;   Name == (>>),
        ( nonvar(Head), Head = Free/List -> is_free(Free), is_list(List) ; is_list(Head) )
    ).

%! lambda_calls(+Lambda, -Goal) is det.
lambda_calls(Lambda, Goal) :-
    Lambda =.. [Name,Head,Body|Arguments],
    (   Name == (>>)
    ->  applied(Head, Body, Arguments, Plain, Extra)
    ;   Name == (/),
        Plain = Body,
        Extra = Arguments
    ),
    extended(Plain, Extra, Goal).

%! lambda_calls(+Lambda, +Arguments, -Goal) is det.
lambda_calls(Lambda, Arguments, Goal) :-
    ( integer(Arguments) -> length(List, Arguments) ; List = Arguments ),
    extended(Lambda, List, Applied),
    lambda_calls(Applied, Goal).

extended(Goal, [], Goal) :- !.
extended(Goal, Extra, Extended) :-
    must_be(callable, Goal),
    (   Goal = Module:Plain
    ->  Extended = Module:Inner,
        extended(Plain, Extra, Inner)
    ;   Goal =.. Parts,
        append(Parts, Extra, All),
        Extended =.. All
    ).
