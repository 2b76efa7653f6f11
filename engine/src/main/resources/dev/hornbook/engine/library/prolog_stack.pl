:- module(prolog_stack, [
    get_prolog_backtrace/2, get_prolog_backtrace/3, print_prolog_backtrace/2, print_prolog_backtrace/3, backtrace/1,
    prolog_stack_frame_property/2, prolog_current_frame/1, prolog_frame_attribute/3
]).

:- meta_predicate prolog_frame_attribute(+, +, :).

% A frame is the list of the running clauses from it outwards. A clause that has made its last call is not among them.

%! prolog_current_frame(-Frame) is det.
prolog_current_frame('$frame'(Calls)) :- '$backtrace'(Calls).

%! prolog_frame_attribute(+Frame, +Key, :Value) is semidet.
prolog_frame_attribute(Frame, Key, Goal) :- Key == parent_goal, !, bound(Frame, Below), '$parent_goal'(Goal, Below, none).
prolog_frame_attribute(Frame, Key, Goal) :-
    subsumes_term(parent_goal(_), Key), !,
    bound(Frame, Below),
    '$parent_goal'(Goal, Below, Number),
    Key = parent_goal('$outside'(Number)).
prolog_frame_attribute(Frame, Key, _:Value) :-
    must_be(nonvar, Frame),
    must_be(oneof([parent, level, top, predicate_indicator, context_module, hidden, goal, clause]), Key),
    (   Frame = '$frame'(Calls) -> attribute(Key, Calls, Value)
    ;   '$traced_frame'(Frame, Level, Goal, Parent) -> traced(Key, Level, Goal, Parent, Value)
    ;   type_error(frame_reference, Frame)
    ).

bound(Frame, Below) :- ( subsumes_term('$outside'(_), Frame) -> arg(1, Frame, Below) ; Below = inf ).

% The tracer's frames are calls, whose arguments are known.
traced(parent, _, _, Parent, Parent) :- Parent \== none.
traced(level, Level, _, _, Level).
traced(top, _, _, Parent, Top) :- ( Parent == none -> Top = true ; Top = false ).
traced(predicate_indicator, _, Goal, _, Indicator) :- pi_head(Indicator, Goal).
traced(context_module, _, Goal, _, Module) :- strip_module(user:Goal, Module, _).
traced(hidden, _, _, _, false).
traced(goal, _, Goal, _, Goal).

attribute(parent, [_, Next|Calls], '$frame'([Next|Calls])).
attribute(level, Calls, Level) :- length(Calls, Level).
attribute(top, Calls, Top) :- ( Calls = [_, _|_] -> Top = false ; Top = true ).
attribute(predicate_indicator, [call(Predicate, _, _)|_], Shown) :- plain(Predicate, Shown).
attribute(context_module, [call(Module:_, _, _)|_], Module).
attribute(hidden, _, false).
attribute(clause, [call(Predicate, File, Line)|_], Reference) :-
    pi_head(Predicate, Head),
    findall(Each,
            ( clause(Head, _, Each), clause_property(Each, file(File)), clause_property(Each, line_count(First)), First =< Line ),
            Before),
    last(Before, Reference).
attribute(goal, [call(Predicate, _, _)|_], Goal) :- plain(Predicate, Shown), pi_head(Shown, Goal).

plain(Module:Indicator, Shown) :- ( Module == user -> Shown = Indicator ; Shown = Module:Indicator ).

%! get_prolog_backtrace(+Depth, -Frames) is det.
get_prolog_backtrace(Depth, Frames) :- get_prolog_backtrace(Depth, Frames, []).

%! get_prolog_backtrace(+Depth, -Frames, +Options) is det.
get_prolog_backtrace(Depth, Frames, Options) :-
    ( option(frame('$frame'(Calls)), Options) -> true ; '$backtrace'(Calls) ),
    length(Calls, Count),
    findall(frame(Level, Call, Predicate),
            limit(Depth, ( nth0(Index, Calls, Call), Level is Count - Index, arg(1, Call, Predicate) )),
            Frames).

%! prolog_stack_frame_property(+Frame, ?Property) is nondet.
prolog_stack_frame_property(frame(Level, _, _), level(Level)).
prolog_stack_frame_property(frame(_, _, Predicate), predicate(Shown)) :- plain(Predicate, Shown).
prolog_stack_frame_property(frame(_, call(_, File, Line), _), location(File:Line)).

%! print_prolog_backtrace(+Stream, +Frames) is det.
print_prolog_backtrace(Stream, Frames) :- print_prolog_backtrace(Stream, Frames, []).

%! print_prolog_backtrace(+Stream, +Frames, +Options) is det.
print_prolog_backtrace(Stream, Frames, Options) :-
    option(show_files(Form), Options, full),
    forall(member(frame(Level, call(_, File, Line), Predicate), Frames),
           ( plain(Predicate, Shown),
             ( Form == basename -> file_base_name(File, Name) ; Name = File ),
             format(Stream, "  [~d] ~q at ~w:~d~n", [Level, Shown, Name, Line]) )).

%! backtrace(+Depth) is det.
backtrace(Depth) :- get_prolog_backtrace(Depth, Frames), print_prolog_backtrace(user_error, Frames).
