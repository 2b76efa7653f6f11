:- module(sicstus, [
    (block)/1, if/3, bb_put/2, bb_get/2, bb_delete/2, bb_update/3, create_mutable/2, get_mutable/2, update_mutable/2,
    is_mutable/1, read_line/1, read_line/2, prolog_flag/3,
    op(1150, fx, block), op(1150, fx, mode), op(900, fy, spy), op(900, fy, nospy)
]).

:- reexport(library(dialect/sicstus/lists), [
    nth/3, nth/4, substitute/4, suffix/2, rev/2, remove_dups/2, nonmember/2, keys_and_values/3
]).

:- meta_predicate block(:).
:- meta_predicate if(0, 0, 0).
:- meta_predicate bb_put(:, +).
:- meta_predicate bb_get(:, -).
:- meta_predicate bb_delete(:, -).
:- meta_predicate bb_update(:, ?, +).

:- dynamic posted/2.
:- dynamic blocking/2.

%! block(:Declarations) is det.
block(Module:Declarations) :- comma_list(Declarations, Each), maplist(blocked(Module), Each).

blocked(Module, Modes) :-
    Modes =.. [_|Marks],
    must_be(list(oneof([-, ?, +])), Marks),
    ( memberchk(-, Marks) -> true ; domain_error(block_specification, Modes) ),
    ( blocking(Module, Modes) -> true ; assertz(blocking(Module, Modes)) ),
    most_general_goal(Modes, Head),
    most_general_goal(Modes, Pattern),
    findall(Pattern, blocking(Module, Pattern), All),
    maplist(release(Head), All, Conditions),
    comma_list(Condition, Conditions),
    wrap_predicate(Module:Head, block, Clauses, when(Condition, Clauses)).

% A declaration holds a call back until one of its marked arguments is bound.
release(Head, Modes, Condition) :-
    Head =.. [_|Arguments],
    Modes =.. [_|Marks],
    foldl(marked, Marks, Arguments, Tests, []),
    semicolon_list(Condition, Tests).

marked(Mark, Argument) --> ( { Mark == (-) } -> [nonvar(Argument)] ; [] ).

%! if(:Condition, :Then, :Else) is nondet.
if(Condition, Then, Else) :- ( Condition *-> Then ; Else ).

%! bb_put(:Key, +Value) is det.
bb_put(Key, Value) :- must_be(ground, Key), retractall(posted(Key, _)), assertz(posted(Key, Value)).

%! bb_get(:Key, -Value) is semidet.
bb_get(Key, Value) :- must_be(ground, Key), posted(Key, Found), !, Value = Found.

%! bb_delete(:Key, -Value) is semidet.
bb_delete(Key, Value) :- bb_get(Key, Value), retractall(posted(Key, _)).

%! bb_update(:Key, ?Old, +New) is semidet.
bb_update(Key, Old, New) :- bb_get(Key, Old), bb_put(Key, New).

% The second argument keeps a mutable from being ground, so that a copy is another one.
%! create_mutable(+Value, -Mutable) is det.
create_mutable(Value, Mutable) :- must_be(nonvar, Value), Mutable = '$mutable'(Value, _).

%! is_mutable(@Term) is semidet.
is_mutable(Term) :- nonvar(Term), Term = '$mutable'(_, _).

%! get_mutable(?Value, +Mutable) is semidet.
get_mutable(Value, Mutable) :- require_mutable(Mutable), arg(1, Mutable, Value).

%! update_mutable(+Value, +Mutable) is det.
update_mutable(Value, Mutable) :- must_be(nonvar, Value), require_mutable(Mutable), setarg(1, Mutable, Value).

require_mutable(Term) :- must_be(nonvar, Term), ( is_mutable(Term) -> true ; type_error(mutable, Term) ).

%! read_line(-Codes) is det.
read_line(Codes) :- current_input(In), read_line(In, Codes).

%! read_line(+Stream, -Codes) is det.
read_line(In, Codes) :- read_line_to_codes(In, Line), ( Line == -1 -> Codes = end_of_file ; Codes = Line ).

%! prolog_flag(+Flag, ?Old, +New) is semidet.
prolog_flag(Flag, Old, New) :- current_prolog_flag(Flag, Old), set_prolog_flag(Flag, New).
