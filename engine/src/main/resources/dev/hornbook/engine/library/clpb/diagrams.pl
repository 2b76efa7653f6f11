% Reduced ordered decision diagrams: 0, 1 or node(Id, Level, Low, High), with lower levels nearer to the root.
% Diagrams that are made with the same tables are equal exactly if their ids are.

new_tables(tables(Nodes, Choices)) :- ht_new(Nodes), ht_new(Choices).

id(Diagram, Id) :- ( Diagram = node(Own, _, _, _) -> Id = Own ; Id = Diagram ).

node(tables(Nodes, _), Level, Low, High, Node) :-
    id(Low, LowId),
    id(High, HighId),
    (   LowId == HighId
    ->  Node = Low
    ;   ht_get(Nodes, key(Level, LowId, HighId), Known)
    ->  Node = Known
    ;   ht_size(Nodes, Size),
        Id is Size + 2,
        Node = node(Id, Level, Low, High),
        ht_put(Nodes, key(Level, LowId, HighId), Node)
    ).

conjoined(Tables, A, B, Both) :- choice(Tables, A, B, 0, Both).

disjoined(Tables, A, B, Either) :- choice(Tables, A, 1, B, Either).

% If-then-else, from which every connective is made.
choice(_, 1, Then, _, Diagram) :- !, Diagram = Then.
choice(_, 0, _, Else, Diagram) :- !, Diagram = Else.
choice(_, If, 1, 0, Diagram) :- !, Diagram = If.
choice(Tables, node(_, Level, 0, 1), Then, Else, Diagram) :-
    top(Then, Level, Level), \+ Then = node(_, Level, _, _),
    top(Else, Level, Level), \+ Else = node(_, Level, _, _),
    !,
    node(Tables, Level, Else, Then, Diagram).
choice(Tables, If, Then, Else, Diagram) :-
    Tables = tables(_, Choices),
    If = node(IfId, IfLevel, _, _),
    id(Then, ThenId),
    id(Else, ElseId),
    (   ThenId == ElseId
    ->  Diagram = Then
    ;   ht_get(Choices, key(IfId, ThenId, ElseId), Known)
    ->  Diagram = Known
    ;   top(Then, IfLevel, Upper),
        top(Else, Upper, Level),
        sides(If, Level, If0, If1),
        sides(Then, Level, Then0, Then1),
        sides(Else, Level, Else0, Else1),
        choice(Tables, If0, Then0, Else0, Low),
        choice(Tables, If1, Then1, Else1, High),
        node(Tables, Level, Low, High, Diagram),
        ht_put(Choices, key(IfId, ThenId, ElseId), Diagram)
    ).

top(Diagram, Bound, Level) :- ( Diagram = node(_, Own, _, _) -> Level is min(Own, Bound) ; Level = Bound ).

sides(Diagram, Level, Low, High) :-
    ( Diagram = node(_, Level, Left, Right) -> Low = Left, High = Right ; Low = Diagram, High = Diagram ).

exists(Tables, Level, Diagram, Quantified) :- folded(without(Tables, Level), 0, 1, Diagram, Quantified).

without(Tables, Gone, Level, Low, High, Diagram) :-
    ( Level == Gone -> disjoined(Tables, Low, High, Diagram) ; node(Tables, Level, Low, High, Diagram) ).

% Gives each node the value call(Step, Level, OfLow, OfHigh, Value), once, and the leaves the values given.
folded(Step, OfZero, OfOne, Root, Value) :-
    ht_new(Values),
    ht_put(Values, 0, OfZero),
    ht_put(Values, 1, OfOne),
    fold_value(Root, Step, Values, Value).

fold_value(Diagram, Step, Values, Value) :-
    id(Diagram, Id),
    (   ht_get(Values, Id, Known)
    ->  Value = Known
    ;   Diagram = node(_, Level, Low, High),
        fold_value(Low, Step, Values, OfLow),
        fold_value(High, Step, Values, OfHigh),
        call(Step, Level, OfLow, OfHigh, Value),
        ht_put(Values, Id, Value)
    ).

% Each node after its children.
nodes(Root, Nodes) :- ht_new(Seen), phrase(unseen(Root, Seen), Nodes).

unseen(Diagram, Seen) -->
    (   { Diagram = node(Id, _, Low, High), ht_put_new(Seen, Id, true) }
    ->  unseen(Low, Seen), unseen(High, Seen), [Diagram]
    ;   []
    ).

% A stored diagram has the program's variables in place of levels, so it stays right when they are bound or copied.
stored(Root, Nodes, Variables, stored(RootId, Tests)) :- id(Root, RootId), maplist(test(Variables), Nodes, Tests).

test(Variables, node(Id, Level, Low, High), test(Id, Variable, LowId, HighId)) :-
    arg(Level, Variables, Variable),
    id(Low, LowId),
    id(High, HighId).

restored(Tables, stored(RootId, Tests), Root) :-
    Size is max(1, RootId) + 1,
    functor(Made, made, Size),
    made(0, Made, 0),
    made(1, Made, 1),
    maplist(restored_test(Tables, Made), Tests),
    made(RootId, Made, Root).

% A node's id is greater than those of its children.
made(Id, Made, Diagram) :- Place is Id + 1, arg(Place, Made, Diagram).

restored_test(Tables, Made, test(Id, Variable, LowId, HighId)) :-
    made(LowId, Made, Low),
    made(HighId, Made, High),
    diagram(Tables, Variable, Condition),
    choice(Tables, Condition, High, Low, Diagram),
    made(Id, Made, Diagram).

% Level-Truth for each level that has the same value in all solutions.
forced(Nodes, Pairs) :-
    map_list_to_pairs(arg(2), Nodes, Keyed),
    keysort(Keyed, Sorted),
    group_pairs_by_key(Sorted, Levels),
    forced(Levels, 0, Pairs).

% Reach is the deepest level to which an edge from above leads; a level that an edge passes over is free.
forced([], _, []).
forced([Level-Nodes|Levels], Reach, Pairs) :-
    (   Reach > Level -> Pairs = Rest
    ;   forall(member(node(_, _, Low, _), Nodes), Low == 0) -> Pairs = [Level-1|Rest]
    ;   forall(member(node(_, _, _, High), Nodes), High == 0) -> Pairs = [Level-0|Rest]
    ;   Pairs = Rest
    ),
    foldl(reach, Nodes, Reach, Further),
    forced(Levels, Further, Rest).

reach(node(_, _, Low, High), Before, Reach) :- depth(Low, A), depth(High, B), Reach is max(Before, max(A, B)).

depth(0, 0).
depth(1, Depth) :- Depth is inf.
depth(node(_, Level, _, _), Level).
