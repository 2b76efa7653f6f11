:- module(increval, [
    incr_assert/1, incr_asserta/1, incr_assertz/1, incr_retract/1, incr_retractall/1, is_incremental_subgoal/1,
    incr_invalid_subgoals/1, incr_is_invalid/1, incr_invalidate_call/1, incr_invalidate_calls/1, incr_table_update/0,
    incr_propagate_calls/1
]).

% XSB's names for incremental tables.

:- meta_predicate incr_assert(:).
:- meta_predicate incr_asserta(:).
:- meta_predicate incr_assertz(:).
:- meta_predicate incr_retract(:).
:- meta_predicate incr_retractall(:).
:- meta_predicate is_incremental_subgoal(:).
:- meta_predicate incr_invalid_subgoals(:).
:- meta_predicate incr_is_invalid(:).
:- meta_predicate incr_invalidate_call(:).
:- meta_predicate incr_invalidate_calls(:).
:- meta_predicate incr_propagate_calls(:).

%! incr_assert(:Clause) is det.
incr_assert(Clause) :- assert(Clause).

%! incr_asserta(:Clause) is det.
incr_asserta(Clause) :- asserta(Clause).

%! incr_assertz(:Clause) is det.
incr_assertz(Clause) :- assertz(Clause).

%! incr_retract(:Clause) is nondet.
incr_retract(Clause) :- retract(Clause).

%! incr_retractall(:Clause) is det.
incr_retractall(Clause) :- retractall(Clause).

%! is_incremental_subgoal(:Goal) is nondet.
is_incremental_subgoal(Goal) :- '$tabled_goals'(Goals), member(Goal, Goals), is_incremental(Goal).

is_incremental(Goal) :- predicate_property(Goal, tabled(incremental)).

stale(Goal) :- '$stale_goals'(Goals), member(Goal, Goals), is_incremental(Goal).

%! incr_invalid_subgoals(:Goals) is det.
incr_invalid_subgoals(_:Goals) :- findall(Goal, stale(Goal), Found), sort(Found, Goals).

%! incr_is_invalid(:Goal) is semidet.
incr_is_invalid(Goal) :- stale(Call), Call =@= Goal, !.

%! incr_table_update is det.
incr_table_update :- forall(( stale(Goal), call(Goal) ), true).

% Any incremental table may rest on the goal, so all are dropped, and filled again when they are used.
%! incr_invalidate_calls(:Goal) is det.
incr_invalidate_calls(Module:Goal) :- must_be(callable, Module:Goal), abolish_monotonic_tables.

%! incr_invalidate_call(:Goal) is det.
incr_invalidate_call(Goal) :- incr_invalidate_calls(Goal).

%! incr_propagate_calls(:Answer) is det.
incr_propagate_calls(Answer) :- incr_invalidate_calls(Answer).
