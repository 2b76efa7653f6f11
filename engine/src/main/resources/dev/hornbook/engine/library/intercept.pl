:- module(intercept, [
    intercept/3, intercept/4, intercept_all/4, nb_intercept_all/4, send_signal/1, send_silent_signal/1
]).

% The handlers in force are a list in a global variable, innermost first.

:- meta_predicate intercept(0, ?, 0).
:- meta_predicate intercept(0, ?, 1, ?).
:- meta_predicate intercept_all(?, 0, ?, -).
:- meta_predicate nb_intercept_all(?, 0, ?, -).

%! intercept(:Goal, ?Ball, :Handler) is nondet.
intercept(Goal, Ball, Handler) :- handling(Goal, handler(Ball, Handler, [])).

%! intercept(:Goal, ?Ball, :Handler, ?Argument) is nondet.
intercept(Goal, Ball, Handler, Argument) :- handling(Goal, handler(Ball, Handler, [Argument])).

handling(Goal, Handler) :-
    handlers(Outer),
    b_setval('$intercept', [Handler|Outer]),
    call(Goal),
    b_setval('$intercept', Outer).

handlers(Handlers) :- ( nb_current('$intercept', Found) -> Handlers = Found ; Handlers = [] ).

%! intercept_all(+Template, :Goal, ?Ball, -List) is nondet.
intercept_all(Template, Goal, Ball, List) :-
    Bag = bag([]),
    intercept(Goal, Ball, added(Template), Bag),
    arg(1, Bag, Back),
    reverse(Back, List).

added(Item, Bag) :- arg(1, Bag, Items), setarg(1, Bag, [Item|Items]).

%! nb_intercept_all(+Template, :Goal, ?Ball, -List) is det.
nb_intercept_all(Template, Goal, Ball, List) :-
    Bag = bag([]),
    ignore(\+ intercept(Goal, Ball, kept(Template), Bag)),
    arg(1, Bag, Back),
    reverse(Back, List).

kept(Item, Bag) :- duplicate_term(Item, Copy), arg(1, Bag, Items), nb_linkarg(1, Bag, [Copy|Items]).

%! send_signal(+Signal) is nondet.
send_signal(Signal) :- sent(Signal, throw(error(unintercepted_signal(Signal), _))).

%! send_silent_signal(+Signal) is nondet.
send_silent_signal(Signal) :- sent(Signal, true).

% While a handler runs, only those outside it are in force.
sent(Signal, Otherwise) :-
    handlers(All),
    (   append(_, [handler(Ball, Handler, Arguments)|Outer], All),
        copy_term(Ball-Handler, Signal-Copy)
    ->  b_setval('$intercept', Outer),
        Goal =.. [call, Copy|Arguments],
        call(Goal),
        b_setval('$intercept', All)
    ;   call(Otherwise)
    ).
