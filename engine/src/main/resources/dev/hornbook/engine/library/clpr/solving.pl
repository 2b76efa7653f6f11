% A row is Relation-Sum, which compares the sum with zero.

% Definitions are Index-Sum for all that the rows imply as equations. The rows left mention no defined index.
solved(Rows, Definitions, Left) :- empty_assoc(None), solved(Rows, None, Definitions, Left).

solved(Rows, Before, Definitions, Left) :-
    foldl(equation_taken, Rows, Before, Known),
    foldl(open_row(Known), Rows, Open, []),
    strongest(Open, Distinct),
    convlist(inequality_sum, Distinct, Bounds),
    slack(Bounds, Slack),
    Slack >= 0,
    (   Slack =:= 0,
        maplist(tightened(Bounds), Distinct, Tight),
        Tight \== Distinct
    ->  \+ ( nth1(Place, Distinct, (>)-_), nth1(Place, Tight, (=)-_) ),
        solved(Tight, Known, Definitions, Left)
    ;   map_assoc(reduced(Known), Known, Final),
        assoc_to_list(Final, Definitions),
        Left = Distinct
    ).

equation_taken(Relation-Sum, Known, More) :- ( Relation == (=) -> equated(Sum, Known, More) ; More = Known ).

open_row(_, (=)-_, Rows, Rest) :- !, Rows = Rest.
open_row(Known, Relation-Given, Rows, Rest) :-
    reduced(Known, Given, Sum),
    (   Sum = sum([_-Factor|_], _)
    ->  Size is abs(Factor),
        divided(Size, Sum, Unit),
        Rows = [Relation-Unit|Rest]
    ;   Sum = sum([], Constant),
        call(Relation, Constant, 0),
        Rows = Rest
    ).

inequality_sum((>=)-Sum, Sum).
inequality_sum((>)-Sum, Sum).

% Of parallel inequalities only one counts: that with the least constant, and then the strict one.
strongest(Rows, Distinct) :-
    maplist(keyed_row, Rows, Keyed),
    msort(Keyed, Sorted),
    sort(1, @<, Sorted, Firsts),
    findall(Row, member(_-(_-Row), Firsts), Distinct).

keyed_row(Row, Key-(Constant-Row)) :-
    Row = Relation-sum(Terms, Constant),
    ( Relation == (=\=) -> Key = Terms-Constant ; Key = Terms-bound ).

% The most, up to 1, by which all sums can exceed zero at once. The index 0 stands for that amount.
slack([], Slack) :- !, Slack = 1.
slack(Bounds, Slack) :-
    % Bounds on single variables, the usual case, need no simplex. Their factors are 1 or -1.
    maplist(subsumes_term(sum([_], _)), Bounds),
    !,
    findall(Half,
        (   member(sum([Index-Up], Low), Bounds), Up > 0,
            member(sum([Index-Down], High), Bounds), Down < 0,
            total(Low, 1, High, Gap), quotient(Gap, 2, Half)
        ), Halves),
    min_list([1|Halves], Slack).
slack(Bounds, Slack) :-
    Amount = sum([0-1], 0),
    maplist(lessened(Amount), [sum([], 1)|Bounds], Lessened),
    maximum(Amount, Lessened, Point),
    value_at(Point, Amount, Slack).

lessened(Amount, Sum, Less) :- plus_times(Sum, -1, Amount, Less).

tightened(Bounds, Row, Tight) :-
    (   inequality_sum(Row, Sum),
        maximum(Sum, Bounds, Point),
        value_at(Point, Sum, Highest),
        Highest =< 0
    ->  Tight = (=)-Sum
    ;   Tight = Row
    ).

% Fourier-Motzkin elimination of the indexes above Kept. A disequation that mentions one of them is dropped.
projected(Index, Kept, Rows, Left) :-
    (   Index =< Kept
    ->  needed(Rows, [], Left)
    ;   findall(Row, row_without(Index, Rows, Row), Combined),
        empty_assoc(None),
        foldl(open_row(None), Combined, Open, []),
        strongest(Open, Distinct),
        needed(Distinct, [], Fewer),
        Next is Index - 1,
        projected(Next, Kept, Fewer, Left)
    ).

row_without(Index, Rows, Row) :- member(Row, Rows), Row \= _-sum([Index-_|_], _).
row_without(Index, Rows, Relation-Sum) :-
    member(First-Lower, Rows), First \== (=\=), Lower = sum([Index-Up|_], _), Up > 0,
    member(Second-Upper, Rows), Second \== (=\=), Upper = sum([Index-Down|_], _), Down < 0,
    plus_times(Lower, 1, Upper, Sum),
    ( First == (>=) -> Relation = Second ; Relation = First ).

% Leaves out each inequality that follows from the others.
needed([], Kept, Rows) :- reverse(Kept, Rows).
needed([Row|Rest], Kept, Rows) :-
    (   Row = Relation-Sum,
        contrary(Relation, Contrary),
        scaled(-1, Sum, Negated),
        append(Rest, Kept, Others),
        \+ solved([Contrary-Negated|Others], _, _)
    ->  needed(Rest, Kept, Rows)
    ;   needed(Rest, [Row|Kept], Rows)
    ).

contrary(>=, >).
contrary(>, >=).
