% Sorting with a binary search tree.
% The items go into the tree, which is read from left to right.

%! tree_sort(+List, -Sorted) is det.
%  Keeps equal items, in the order in which they came.
tree_sort(List, Sorted) :-
    foldl(insert, List, leaf, Tree),
    phrase(in_order(Tree), Sorted).

%! insert(+Item, +Tree, -Larger) is det.
%  A tree is leaf, or node(Left, Item, Right).
insert(Item, leaf, node(leaf, Item, leaf)).
insert(Item, node(Left, Root, Right), Tree) :-
    (   Item @< Root
    ->  insert(Item, Left, NewLeft),
        Tree = node(NewLeft, Root, Right)
    ;   insert(Item, Right, NewRight),
        Tree = node(Left, Root, NewRight)
    ).

in_order(leaf) -->
    [].
in_order(node(Left, Item, Right)) -->
    in_order(Left),
    [Item],
    in_order(Right).

main :-
    tree_sort([pear, fig, apple, plum, fig], Sorted),
    print(Sorted),
    nl.
