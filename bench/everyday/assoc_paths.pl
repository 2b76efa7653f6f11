% Shortest paths on a grid, with a heap and a red-black tree.
move(X-Y, A-B, Cost) :-
    member(DX-DY, [1-0, 0-1, (-1)-0, 0-(-1)]), A is X + DX, B is Y + DY,
    between(0, 29, A), between(0, 29, B), Cost is (A * 7 + B * 13) mod 9 + 1.

search(Heap, Seen, Done) :-
    (   get_from_heap(Heap, Cost, Cell, Rest)
    ->  (   rb_insert_new(Seen, Cell, Cost, Now)
        ->  findall(C-Next, (move(Cell, Next, Step), C is Cost + Step), Moves),
            foldl(push, Moves, Rest, More), search(More, Now, Done)
        ;   search(Rest, Seen, Done)
        )
    ;   Done = Seen
    ).

push(Cost-Cell, Heap, More) :- add_to_heap(Heap, Cost, Cell, More).

benchmark(_) :- singleton_heap(Heap, 0, 0-0), rb_empty(Seen), search(Heap, Seen, Done), rb_size(Done, 900).
