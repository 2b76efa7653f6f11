% The incremental simplex method. Variables that constrain one another have a cell each in one system:
%
%   system(Moved, Size, Cells, Order)    Moved becomes place(Other, Offset) when a larger system takes the cells over
%   cell(Variable, Row, Lower, Upper, Excluded, Users, Waiting, _)
%
% The row of a basic cell is a sum over the others, the parameters. That of a parameter is its value at a point which
% keeps every bound. Users has at least the basic cells whose rows mention the parameter. A bound is none or
% bound(Number, Relation). The last argument stays unbound, so that a copy never shares the cell.
%
% The point keeps even the weak bounds strictly: a value is value(Real, Tiny), for Real + Tiny * e with an e as small
% as need be. Where only the tiny part cannot be kept, the bounds in that row hold as equations, and their parameters
% are eliminated. So no equation is ever hidden among the bounds, and a cell is fixed just when its row is a constant.

empty_system(system(_, 0, cells(_, _, _, _), [])).

cells(System, Cells) :- arg(3, System, Cells).

row(Cells, Index, Row) :- arg(Index, Cells, Cell), arg(2, Cell, Row).

set_row(Cells, Index, Row) :- arg(Index, Cells, Cell), setarg(2, Cell, Row).

waiting_at(Cells, Index, Waiting) :- arg(Index, Cells, Cell), arg(7, Cell, Waiting).

add_waiting(Cells, New, Index) :- arg(Index, Cells, Cell), arg(7, Cell, Waiting), setarg(7, Cell, [New|Waiting]).

% A side is 1 for above, and -1 for below.
bound_on(Side, Cell, Bound) :- ( Side > 0 -> arg(4, Cell, Bound) ; arg(3, Cell, Bound) ).

current_place(place(Old, Own), System, Index) :-
    arg(1, Old, Moved),
    (   var(Moved)
    ->  System = Old, Index = Own
    ;   current_place(Moved, System, Offset), Index is Own + Offset
    ).

new_cell(System, Variable, Index) :- appended(System, cell(Variable, value(0, 0), none, none, [], [], [], _), Index).

appended(System, Cell, Index) :-
    System = system(_, Size, Old, _),
    Index is Size + 1,
    setarg(2, System, Index),
    (   functor(Old, _, Size)
    ->  Old =.. [Name|Full], length(Room, Size), append(Full, Room, All), Cells =.. [Name|All], setarg(3, System, Cells)
    ;   Cells = Old
    ),
    arg(Index, Cells, Cell).

united(none, System, System) :- !.
united(A, B, System) :-
    arg(2, A, SizeA),
    arg(2, B, SizeB),
    ( same_term(A, B) -> System = A ; SizeA >= SizeB -> System = A, taken_over(B, A) ; System = B, taken_over(A, B) ).

taken_over(Small, Large) :-
    Small = system(Moved, Size, Cells, Order),
    Large = system(_, Offset, _, Known),
    Moved = place(Large, Offset),
    numlist(1, Size, Indexes),
    maplist(cell_moved(Cells, Offset, Large), Indexes),
    append(Order, Known, Both),
    setarg(4, Large, Both),
    setarg(3, Small, []).

cell_moved(Cells, Offset, Large, Index) :-
    arg(Index, Cells, cell(Variable, Row, Lower, Upper, Excluded, Users, Waiting, _)),
    ( Row = sum(Terms, Constant) -> maplist(term_moved(Offset), Terms, Moved), New = sum(Moved, Constant) ; New = Row ),
    maplist(plus(Offset), Users, Shifted),
    appended(Large, cell(Variable, New, Lower, Upper, Excluded, Shifted, Waiting, _), _).

term_moved(Offset, Index-Factor, New-Factor) :- New is Index + Offset.

% The same sum over parameters only.
reduced(Cells, sum(Terms, Constant), Sum) :- reduced(Terms, Cells, Constant, Sum).

reduced([], _, Constant, sum([], Constant)).
reduced([Index-Factor|Terms], Cells, Constant, Sum) :-
    reduced(Terms, Cells, Constant, Rest),
    row(Cells, Index, Row),
    ( Row = sum(_, _) -> Own = Row ; Own = sum([Index-1], 0) ),
    plus_times(Rest, Factor, Own, Sum).

% Adds that a sum has a relation to zero. Fixed are the cells that now have one value.
constrained(Relation, Given, System, Fixed) :-
    cells(System, Before),
    ( Relation \== (=), Given = sum([_], _) -> Sum = Given ; reduced(Before, Given, Sum) ),
    Sum = sum(Terms, Constant),
    (   Terms == []
    ->  call_relation(Relation, Constant), Suspects = []
    ;   Relation == (=)
    ->  ( member(Index-_, Terms), is_free(Before, Index) -> true ; Terms = [Index-_|_] ),
        solved_for(Index, Sum, Definition),
        defined(Before, Index, Definition, Suspects)
    ;   Terms = [Index-Factor]
    ->  solved_for(Index, Sum, sum(_, Number)),
        ( Factor > 0 -> Side = -1 ; Side = 1 ),
        limited(Relation, Side, Number, Before, Index, Suspects)
    ;   new_cell(System, _, Slack),
        cells(System, Grown),
        defined(Grown, Slack, Sum, _),
        limited(Relation, -1, 0, Grown, Slack, Suspects)
    ),
    cells(System, Cells),
    settled(Suspects, Cells, Fixed).

is_free(Cells, Index) :- arg(Index, Cells, cell(_, _, none, none, _, _, _, _)).

limited(=\=, _, Number, Cells, Index, [Index]) :-
    !,
    arg(Index, Cells, Cell),
    arg(5, Cell, Excluded),
    setarg(5, Cell, [Number|Excluded]).
limited(Relation, Side, Number, Cells, Index, Suspects) :-
    arg(Index, Cells, Cell),
    bound_on(Side, Cell, Old),
    (   Old = bound(Known, _), room(Side, Known, Number, Room), ( Room > 0 ; Room =:= 0, Relation == (>=) )
    ->  Suspects = []
    ;   Bound = bound(Number, Relation),
        ( Side > 0 -> setarg(4, Cell, Bound) ; setarg(3, Cell, Bound) ),
        bound_met(Side, Bound, Cells, Index, Suspects)
    ).

bound_met(Side, Bound, Cells, Index, Suspects) :-
    arg(Index, Cells, Cell),
    arg(2, Cell, Row),
    Bound = bound(Number, _),
    Opposite is -Side,
    (   bound_on(Opposite, Cell, bound(Other, _)), room(Side, Other, Number, Width), Width =< 0
    ->  Width =:= 0,
        pinned(Cells, Index-Number, [], Suspects)
    ;   Row = sum(_, _)
    ->  Suspects = [Index]
    ;   is_beyond(Side, Row, Bound)
    ->  at_bound(Side, Bound, Value), setarg(2, Cell, Value), users(Cell, Suspects)
    ;   Suspects = []
    ).

% How far a number may move to a side before it meets the limit.
room(Side, Number, Limit, Room) :- total(Limit, -1, Number, Gap), Room is Side * Gap.

at_bound(Side, bound(Number, _), value(Number, Tiny)) :- Tiny is -Side.

% The same for a value and a bound, with a real and a tiny part.
leeway(Side, value(Real, Tiny), bound(Number, _), Room, TinyRoom) :-
    room(Side, Real, Number, Room),
    Limit is -Side,
    room(Side, Tiny, Limit, TinyRoom).

is_beyond(Side, Value, Bound) :- leeway(Side, Value, Bound, Room, Tiny), ( Room < 0 -> true ; Room =:= 0, Tiny < 0 ).

can_move(Cells, Index, Side) :-
    arg(Index, Cells, Cell),
    bound_on(Side, Cell, Bound),
    ( Bound == none -> true ; arg(2, Cell, Value), leeway(Side, Value, Bound, Room, Tiny), ( Room > 0 -> true ; Tiny > 0 ) ).

users(Cell, Users) :- arg(6, Cell, Listed), sort(Listed, Users), setarg(6, Cell, Users).

value_of(sum(Terms, Constant), Cells, Value) :- value_of(Terms, Cells, Constant, 0, Value).

value_of([], _, Real, Tiny, value(Real, Tiny)).
value_of([Index-Factor|Terms], Cells, Real, Tiny, Value) :-
    row(Cells, Index, value(Own, OwnTiny)),
    total(Real, Factor, Own, MoreReal),
    total(Tiny, Factor, OwnTiny, MoreTiny),
    value_of(Terms, Cells, MoreReal, MoreTiny, Value).

% Makes a parameter basic. Suspects are the cells whose rows changed, in order.
defined(Cells, Index, Definition, Suspects) :-
    arg(Index, Cells, Cell),
    users(Cell, Users),
    rewritten(Users, Cells, Index, Definition, Changed),
    setarg(2, Cell, Definition),
    setarg(6, Cell, []),
    sort([Index|Changed], Suspects),
    Definition = sum(Terms, _),
    used_by(Terms, Cells, Suspects).

rewritten([], _, _, _, []).
rewritten([User|Users], Cells, Index, Definition, Changed) :-
    row(Cells, User, Row),
    (   without(Index, Row, Factor, Rest)
    ->  plus_times(Rest, Factor, Definition, New), set_row(Cells, User, New), Changed = [User|More]
    ;   Changed = More
    ),
    rewritten(Users, Cells, Index, Definition, More).

used_by([], _, _).
used_by([Index-_|Terms], Cells, New) :-
    arg(Index, Cells, Cell),
    arg(6, Cell, Users),
    append(New, Users, All),
    setarg(6, Cell, All),
    used_by(Terms, Cells, New).

% A basic cell and a parameter of its row change roles.
pivoted(Cells, Leaving, Value, Entering, Suspects) :-
    row(Cells, Leaving, Row),
    plus_times(Row, -1, sum([Leaving-1], 0), Equation),
    solved_for(Entering, Equation, Definition),
    set_row(Cells, Leaving, Value),
    defined(Cells, Entering, Definition, Suspects).

pinned(Cells, Index-Number, Known, Suspects) :-
    row(Cells, Index, Row),
    ( Row = sum([Parameter-_|_], _) -> pivoted(Cells, Index, value(Number, 0), Parameter, First) ; First = [] ),
    ( Row = sum([], _) -> Second = [Index] ; defined(Cells, Index, sum([], Number), Second) ),
    ord_union([Known, First, Second], Suspects).

% Moves the point until the suspects keep their bounds. Taking the lowest indexes first rules out a cycle.
settled([], _, []).
settled([Index|Suspects], Cells, Fixed) :-
    arg(Index, Cells, Cell),
    Cell = cell(_, Row, Lower, Upper, Excluded, _, _, _),
    (   Row = sum([], Number)
    ->  admits(Lower, -1, Number),
        admits(Upper, 1, Number),
        \+ ( member(Other, Excluded), room(1, Number, Other, Gap), Gap =:= 0 ),
        Fixed = [Index|More],
        settled(Suspects, Cells, More)
    ;   Row = sum(Terms, _),
        \+ ( Lower == none, Upper == none ),
        value_of(Row, Cells, Value),
        ( is_beyond(-1, Value, Lower) -> Side = -1, Bound = Lower ; is_beyond(1, Value, Upper), Side = 1, Bound = Upper )
    ->  Back is -Side,
        (   entering(Terms, Cells, Back, none, Entering-_)
        ->  at_bound(Side, Bound, Kept), pivoted(Cells, Index, Kept, Entering, Changed)
        ;   leeway(Side, Value, Bound, Room, _), Room =:= 0,
            maplist(real_value(Cells), Terms, Tight),
            foldl(pinned(Cells), Tight, [], Changed)
        ),
        ord_union(Changed, Suspects, All),
        settled(All, Cells, Fixed)
    ;   settled(Suspects, Cells, Fixed)
    ).

admits(none, _, _).
admits(bound(Limit, Relation), Side, Number) :- room(Side, Number, Limit, Room), call(Relation, Room, 0).

real_value(Cells, Index-_, Index-Real) :- row(Cells, Index, value(Real, _)).

% A parameter, with its side, that can move a sum to a side: a free one, which never comes back, or else the lowest.
entering([], _, _, Best, Best) :- Best \== none.
entering([Index-Factor|Terms], Cells, Side, Best, Entering) :-
    ( Factor > 0 -> Own = Side ; Own is -Side ),
    (   is_free(Cells, Index)
    ->  Entering = Index-Own
    ;   can_move(Cells, Index, Own)
    ->  entering(Terms, Cells, Side, Index-Own, Entering)
    ;   entering(Terms, Cells, Side, Best, Entering)
    ).
