:- module(tables, [
    tfindall/3, set_pil_on/0, set_pil_off/0, get_call/3, get_calls/3, get_returns/2, get_returns/3,
    get_returns_and_tvs/3, get_returns_and_dls/3, get_residual/2, get_returns_for_call/2, abolish_table_pred/1,
    abolish_table_call/1, abolish_table_call/2, abolish_table_subgoals/2, op(900, fy, tnot)
]).

% XSB's names for looking into tables. A table is read by calling its goal again.

:- meta_predicate tfindall(?, 0, -).
:- meta_predicate get_call(:, -, -).
:- meta_predicate get_calls(:, -, -).
:- meta_predicate get_returns_and_dls(+, -, :).
:- meta_predicate get_residual(:, -).
:- meta_predicate get_returns_for_call(:, -).
:- meta_predicate abolish_table_pred(:).
:- meta_predicate abolish_table_call(:).
:- meta_predicate abolish_table_call(:, +).
:- meta_predicate abolish_table_subgoals(:, +).

%! tfindall(?Template, :Goal, -Answers) is det.
tfindall(Template, Goal, Answers) :- findall(Template, Goal, Answers).

%! set_pil_on is det.
set_pil_on.

%! set_pil_off is det.
set_pil_off.

%! get_call(:Goal, -Table, -Return) is semidet.
get_call(Goal, Table, Return) :- current_table(Goal, Table), skeleton(Goal, Return).

%! get_calls(:Goal, -Table, -Return) is nondet.
get_calls(Module:Goal, '$table'(Call), Return) :-
    ( nonvar(Goal), predicate_property(Module:Goal, implementation_module(Home)) -> true ; Home = Module ),
    '$tabled_goals'(Calls),
    member(Call, Calls),
    copy_term(Call, Copy),
    skeleton(Copy, Return),
    Copy = Home:Goal.

skeleton(Goal, Return) :- term_variables(Goal, Variables), Return =.. [ret|Variables].

goal_of(Table, Return, Goal) :-
    ( subsumes_term('$table'(_), Table) -> copy_term(Table, '$table'(Goal)) ; type_error(table, Table) ),
    skeleton(Goal, Return).

% The goal is called as it is in its table, whatever the caller knows of the answer.
answer(Table, Return, Module:Condition) :- goal_of(Table, Own, Goal), answer_residual(Goal, Module:Condition), Return = Own.

%! get_returns(+Table, -Return) is nondet.
get_returns(Table, Return) :- answer(Table, Return, user:_).

%! get_returns(+Table, -Return, -Number) is nondet.
get_returns(Table, Return, Number) :- call_nth(get_returns(Table, Own), Number), Return = Own.

%! get_returns_and_tvs(+Table, -Return, -Truth) is nondet.
get_returns_and_tvs(Table, Return, Truth) :-
    answer(Table, Return, user:Condition),
    ( Condition == true -> Truth = t ; Truth = u ).

%! get_returns_and_dls(+Table, -Return, :Delays) is nondet.
get_returns_and_dls(Table, Return, Module:Delays) :-
    answer(Table, Return, Module:Condition),
    ( Condition == true -> Delays = [] ; semicolon_list(Condition, Cases), maplist(comma_list, Cases, Delays) ).

%! get_residual(:Goal, -Delays) is nondet.
get_residual(Module:Goal, Delays) :-
    get_calls(Module:Goal, Table, Return),
    get_returns_and_dls(Table, Return, Module:Cases),
    ( Cases == [] -> Delays = [] ; member(Delays, Cases) ).

%! get_returns_for_call(:Goal, -Answer) is nondet.
get_returns_for_call(Module:Goal, Answer) :-
    copy_term(Goal, Copy),
    get_call(Module:Copy, Table, Return),
    get_returns(Table, Return),
    Answer = Copy.

%! abolish_table_pred(:Predicate) is det.
abolish_table_pred(Module:Predicate) :-
    ( is_predicate_indicator(Predicate) -> pi_head(Predicate, Head) ; most_general_goal(Predicate, Head) ),
    abolish_table_subgoals(Module:Head).

%! abolish_table_call(:Goal) is det.
abolish_table_call(Goal) :- abolish_table_subgoals(Goal).

%! abolish_table_call(:Goal, +Options) is det.
abolish_table_call(Goal, Options) :- abolish_table_subgoals(Goal, Options).

% Tables keep no record of those that they rest on, so to drop all that depend on one is to drop all.
%! abolish_table_subgoals(:Goal, +Options) is det.
abolish_table_subgoals(Goal, Options) :-
    must_be(list(oneof([abolish_tables_transitively, abolish_tables_singly])), Options),
    ( memberchk(abolish_tables_transitively, Options) -> abolish_all_tables ; abolish_table_subgoals(Goal) ).
