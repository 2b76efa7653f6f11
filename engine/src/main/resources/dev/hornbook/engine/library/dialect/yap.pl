:- module(yap, [
    assert_static/1, depth_bound_call/2, exists/1, gc/0, source/0, system/1, yap_flag/2, yap_style_check/1
]).

:- meta_predicate assert_static(:).
:- meta_predicate depth_bound_call(0, +).

%! assert_static(:Clause) is det.
assert_static(Clause) :- assertz(Clause).

%! depth_bound_call(:Goal, +Depth) is nondet.
depth_bound_call(Goal, Depth) :- call_with_depth_limit(Goal, Depth, Reached), Reached \== depth_limit_exceeded.

%! exists(+File) is semidet.
exists(File) :- exists_file(File).

%! gc is det.
gc :- set_prolog_flag(gc, true).

% It asks that clause/2 may read static clauses, which it always may.
%! source is det.
source.

%! system(+Command) is semidet.
system(Command) :- shell(Command).

%! yap_flag(+Flag, ?Value) is semidet.
yap_flag(Flag, Value) :-
    must_be(atom, Flag),
    (   \+ current_prolog_flag(Flag, _)
    ->  print_message(warning, format("YAP's flag ~q has no counterpart here", [Flag]))
    ;   var(Value)
    ->  current_prolog_flag(Flag, Value)
    ;   set_prolog_flag(Flag, Value)
    ).

%! yap_style_check(+Style) is det.
yap_style_check(Style) :-
    must_be(oneof([all, single_var, discontiguous, multiple]), Style),
    forall(check(Style, Check), style_check(+Check)).

% There is no row for multiple: a file that replaces another's predicate is always reported.
check(all, singleton).
check(all, discontiguous).
check(single_var, singleton).
check(discontiguous, discontiguous).
