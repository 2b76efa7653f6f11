:- module(nb_rbtrees, [nb_rb_insert/3, nb_rb_get_node/3, nb_rb_node_value/2, nb_rb_set_node_value/2]).

% The trees are those of library(rbtrees). Every argument of a new node is set destructively, since a binding would be
% undone on backtracking.

%! nb_rb_insert(+Tree, +Key, +Value) is det.
nb_rb_insert(Tree, Key, Value) :-
    root(Tree, Nil, Root),
    (   found(Root, Key, Node)
    ->  nb_rb_set_node_value(Node, Value)
    ;   new_node(red, Nil, [], [], Nil, Leaf),
        nb_setarg(2, Leaf, Key),
        nb_setarg(3, Leaf, Value),
        inserted(Root, Key, Leaf, Top),
        ( Top = red(Left, TopKey, TopValue, Right) -> new_node(black, Left, TopKey, TopValue, Right, New) ; New = Top ),
        nb_linkarg(2, Tree, New)
    ).

root(Tree, Nil, Root) :-
    ( nonvar(Tree), Tree = t(Nil, Root) -> true ; must_be(nonvar, Tree), type_error(rbtree, Tree) ).

new_node(Colour, Left, Key, Value, Right, Node) :-
    Node =.. [Colour, [], [], [], []],
    nb_linkarg(1, Node, Left),
    nb_linkarg(2, Node, Key),
    nb_linkarg(3, Node, Value),
    nb_linkarg(4, Node, Right).

inserted(Node, Key, Leaf, Top) :-
    (   arg(1, Node, '')
    ->  Top = Leaf
    ;   arg(2, Node, Own),
        ( Key @< Own -> Side = 1 ; Side = 4 ),
        arg(Side, Node, Child),
        inserted(Child, Key, Leaf, Grown),
        nb_linkarg(Side, Node, Grown),
        (   two_reds(Node, A, K1-V1, B, K2-V2, C, K3-V3, D)
        ->  new_node(black, A, K1, V1, B, Left),
            new_node(black, C, K3, V3, D, Right),
            new_node(red, Left, K2, V2, Right, Top)
        ;   Top = Node
        )
    ).

two_reds(black(red(red(A, K1, V1, B), K2, V2, C), K3, V3, D), A, K1-V1, B, K2-V2, C, K3-V3, D).
two_reds(black(red(A, K1, V1, red(B, K2, V2, C)), K3, V3, D), A, K1-V1, B, K2-V2, C, K3-V3, D).
two_reds(black(A, K1, V1, red(red(B, K2, V2, C), K3, V3, D)), A, K1-V1, B, K2-V2, C, K3-V3, D).
two_reds(black(A, K1, V1, red(B, K2, V2, red(C, K3, V3, D))), A, K1-V1, B, K2-V2, C, K3-V3, D).

%! nb_rb_get_node(+Tree, +Key, -Node) is semidet.
nb_rb_get_node(Tree, Key, Node) :- root(Tree, _, Root), found(Root, Key, Node).

found(Node, Key, Found) :-
    \+ arg(1, Node, ''),
    arg(2, Node, Own),
    (   Key == Own
    ->  Found = Node
    ;   ( Key @< Own -> arg(1, Node, Child) ; arg(4, Node, Child) ),
        found(Child, Key, Found)
    ).

%! nb_rb_node_value(+Node, -Value) is det.
nb_rb_node_value(Node, Value) :- arg(3, Node, Value).

%! nb_rb_set_node_value(+Node, +Value) is det.
nb_rb_set_node_value(Node, Value) :- nb_setarg(3, Node, Value).
