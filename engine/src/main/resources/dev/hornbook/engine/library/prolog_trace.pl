:- module(prolog_trace, [trace/1, trace/2, tracing/2, list_tracing/0, notraceall/0]).

% A traced predicate has a wrapper that prints its ports, so the rest of the program runs at full speed.

:- meta_predicate trace(:).
:- meta_predicate trace(:, +).
:- meta_predicate tracing(:, -).

:- dynamic traced/2.

%! trace(:Predicates) is det.
trace(Predicates) :- trace(Predicates, +all).

%! trace(:Predicates, +Ports) is det.
trace(Module:Predicates, Change) :-
    findall(Head, head(Predicates, Module, Head), Heads),
    forall(member(Head, Heads), change(Head, Change)).

head(Given, Module, Head) :-
    must_be(nonvar, Given),
    (   is_list(Given) -> member(Each, Given), head(Each, Module, Head)
    ;   Given = Other:Plain -> head(Plain, Other, Head)
    ;   (   atom(Given) -> Name = Given
        ;   ( Given = _/_ ; Given = _//_ ) -> pi_head(Given, Model), functor(Model, Name, Arity)
        ;   must_be(callable, Given), functor(Given, Name, Arity)
        ),
        (   defined(Module, Name, Arity, Head) *-> true ; existence_error(procedure, Given) )
    ).

defined(Module, Name, Arity, Owner:Head) :-
    ( var(Arity) -> current_predicate(Module:Name/Arity) ; true ),
    functor(Head, Name, Arity),
    predicate_property(Module:Head, defined),
    ( predicate_property(Module:Head, imported_from(From)) -> Owner = From ; Owner = Module ).

change(Head, Change) :-
    ( traced(Head, Before) -> true ; Before = [] ),
    changed(Change, Before, Ports),
    (   Ports == []
    ->  ignore(unwrap_predicate(Head, trace))
    ;   wrap_predicate(Head, trace, Wrapped, watched(Head, Wrapped))
    ),
    retractall(traced(Head, _)),
    ( Ports == [] -> true ; assertz(traced(Head, Ports)) ).

changed(Change, Before, After) :-
    must_be(nonvar, Change),
    (   is_list(Change) -> foldl(changed, Change, Before, After)
    ;   Change = -Name -> ports(Name, Ports), subtract(Before, Ports, After)
    ;   ( Change = +Name -> true ; Name = Change ), ports(Name, Ports), union(Before, Ports, After)
    ).

ports(Name, Ports) :-
    must_be(oneof([all, call, exit, redo, fail]), Name),
    ( Name == all -> Ports = [call, exit, redo, fail] ; Ports = [Name] ).

watched(Head, Wrapped) :-
    ( nb_current('$trace_depth', Outer), integer(Outer) -> true ; Outer = 0 ),
    Depth is Outer + 1,
    b_setval('$trace_depth', Depth),
    show(call, Depth, Head),
    (   call_cleanup(Wrapped, Last = true),
        show(exit, Depth, Head),
        b_setval('$trace_depth', Outer),
        ( Last == true -> ! ; ( true ; show(redo, Depth, Head), fail ) )
    ;   show(fail, Depth, Head),
        fail
    ).

show(Port, Depth, Module:Goal) :-
    (   traced(Module:Goal, Ports), memberchk(Port, Ports)
    ->  label(Port, Label),
        ( Module == user -> Shown = Goal ; Shown = Module:Goal ),
        format(user_error, ' T [~d] ~w: ~W~n',
               [Depth, Label, Shown, [quoted(true), portray(true), max_depth(10), spacing(next_argument)]])
    ;   true
    ).

label(call, 'Call').
label(exit, 'Exit').
label(redo, 'Redo').
label(fail, 'Fail').

%! tracing(:Head, -Ports) is nondet.
tracing(Head, Ports) :- traced(Head, Ports).

%! list_tracing is det.
list_tracing :-
    forall(traced(Module:Head, Ports),
           (   pi_head(Indicator, Head),
               ( Module == user -> Shown = Indicator ; Shown = Module:Indicator ),
               format('~q is traced at ~w.~n', [Shown, Ports])
           )).

%! notraceall is det.
notraceall :- forall(traced(Head, _), change(Head, -all)).
