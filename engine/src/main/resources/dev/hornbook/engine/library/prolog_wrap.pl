:- module(prolog_wrap, [wrap_predicate/4, unwrap_predicate/2, current_predicate_wrapper/4]).

:- meta_predicate wrap_predicate(:, +, -, 0).
:- meta_predicate unwrap_predicate(:, ?).
:- meta_predicate current_predicate_wrapper(:, ?, ?, ?).

%! wrap_predicate(:Head, +Name, -Wrapped, :Body) is det.
wrap_predicate(Module:Head, Name, Wrapped, Body) :- '$wrap'(Module:Head, Name, wrap(Head, Wrapped, Body)).

%! unwrap_predicate(:Predicate, ?Name) is semidet.
unwrap_predicate(Module:Predicate, Name) :-
    ( ( Predicate = _/_ ; Predicate = _//_ ) -> pi_head(Predicate, Head) ; Head = Predicate ),
    '$wrappers'(Module:Head, Wrappers),
    memberchk(Name-_, Wrappers),
    '$unwrap'(Module:Head, Name).

%! current_predicate_wrapper(:Head, ?Name, ?Wrapped, ?Body) is nondet.
current_predicate_wrapper(Module:Head, Name, Wrapped, Body) :-
    '$wrappers'(Module:Head, Wrappers),
    member(Name-wrap(Head, Wrapped, Body), Wrappers).
