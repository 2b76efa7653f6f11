:- module(ugraphs, [
    vertices_edges_to_ugraph/3, vertices/2, edges/2, add_vertices/3, del_vertices/3, add_edges/3, del_edges/3,
    transpose_ugraph/2, neighbours/3, neighbors/3, reachable/3, transitive_closure/2, complement/2, compose/3,
    ugraph_union/3, top_sort/2, top_sort/3, ugraph_layers/2, connect_ugraph/3
]).

%! vertices_edges_to_ugraph(+Vertices, +Edges, -Graph) is det.
vertices_edges_to_ugraph(Vertices, Edges, Graph) :-
    sort(Edges, Sorted),
    pairs_keys_values(Sorted, Starts, Ends),
    append([Vertices,Starts,Ends], Mentioned),
    sort(Mentioned, All),
    group_pairs_by_key(Sorted, Groups),
    attach(All, Groups, Graph).

attach([], _, []).
attach([V|Vertices], Groups, [V-Neighbours|Graph]) :-
    ( Groups = [W-Ends|Rest], W == V -> Neighbours = Ends ; Neighbours = [], Rest = Groups ),
    attach(Vertices, Rest, Graph).

%! vertices(+Graph, -Vertices) is det.
vertices(Graph, Vertices) :- pairs_keys(Graph, Vertices).

%! edges(+Graph, -Edges) is det.
edges([], []).
edges([V-Neighbours|Graph], Edges) :-
    edges_from(Neighbours, V, Edges, More),
    edges(Graph, More).

edges_from([], _, Tail, Tail).
edges_from([W|Neighbours], V, [V-W|Edges], Tail) :- edges_from(Neighbours, V, Edges, Tail).

%! add_vertices(+Graph, +Vertices, -NewGraph) is det.
add_vertices(Graph, Vertices, NewGraph) :-
    vertices_edges_to_ugraph(Vertices, [], Added),
    ugraph_union(Graph, Added, NewGraph).

%! del_vertices(+Graph, +Vertices, -NewGraph) is det.
del_vertices(Graph, Vertices, NewGraph) :-
    sort(Vertices, Unwanted),
    convlist(without(Unwanted), Graph, NewGraph).

without(Unwanted, V-Neighbours, V-Kept) :-
    \+ ord_memberchk(V, Unwanted),
    ord_subtract(Neighbours, Unwanted, Kept).

%! add_edges(+Graph, +Edges, -NewGraph) is det.
add_edges(Graph, Edges, NewGraph) :-
    vertices_edges_to_ugraph([], Edges, Added),
    ugraph_union(Graph, Added, NewGraph).

%! del_edges(+Graph, +Edges, -NewGraph) is det.
del_edges(Graph, Edges, NewGraph) :-
    edges(Graph, All),
    sort(Edges, Unwanted),
    ord_subtract(All, Unwanted, Kept),
    with_edges(Graph, Kept, NewGraph).

with_edges(Graph, Edges, NewGraph) :-
    vertices(Graph, Vertices),
    vertices_edges_to_ugraph(Vertices, Edges, NewGraph).

%! transpose_ugraph(+Graph, -Transposed) is det.
transpose_ugraph(Graph, Transposed) :-
    edges(Graph, Edges),
    transpose_pairs(Edges, Reversed),
    with_edges(Graph, Reversed, Transposed).

%! neighbours(+Vertex, +Graph, -Neighbours) is semidet.
neighbours(Vertex, [V-Ends|Graph], Neighbours) :-
    ( V == Vertex -> Neighbours = Ends ; neighbours(Vertex, Graph, Neighbours) ).

%! neighbors(+Vertex, +Graph, -Neighbours) is semidet.
neighbors(Vertex, Graph, Neighbours) :- neighbours(Vertex, Graph, Neighbours).

%! reachable(+Vertex, +Graph, -Vertices) is semidet.
reachable(Vertex, Graph, Vertices) :-
    ord_list_to_assoc(Graph, Index),
    reached([Vertex], Index, Vertices).

reached(Starts, Index, Vertices) :-
    empty_assoc(None),
    foldl(visit(Index), Starts, None, Seen),
    assoc_to_keys(Seen, Vertices).

visit(Index, V, Seen, All) :-
    (   get_assoc(V, Seen, _)
    ->  All = Seen
    ;   put_assoc(V, Seen, seen, More),
        get_assoc(V, Index, Neighbours),
        foldl(visit(Index), Neighbours, More, All)
    ).

%! transitive_closure(+Graph, -Closure) is det.
transitive_closure(Graph, Closure) :-
    pairs_keys_values(Graph, Vertices, Lists),
    ord_union(Lists, Ends),
    add_vertices(Graph, Ends, Complete),
    ord_list_to_assoc(Complete, Index),
    maplist(closed(Index), Lists, Reached),
    pairs_keys_values(Closure, Vertices, Reached).

closed(Index, Neighbours, Reached) :- reached(Neighbours, Index, Reached).

%! complement(+Graph, -Complement) is det.
complement(Graph, Complement) :-
    vertices(Graph, Vertices),
    maplist(missing(Vertices), Graph, Complement).

missing(Vertices, V-Neighbours, V-Others) :-
    ord_add_element(Neighbours, V, Joined),
    ord_subtract(Vertices, Joined, Others).

%! compose(+First, +Second, -Composed) is det.
compose(First, Second, Composed) :-
    vertices(Second, Vertices),
    add_vertices(First, Vertices, Whole),
    ord_list_to_assoc(Second, Index),
    maplist(step(Index), Whole, Composed).

step(Index, V-Neighbours, V-Ends) :-
    convlist(ends(Index), Neighbours, Sets),
    ord_union(Sets, Ends).

ends(Index, V, Ends) :- get_assoc(V, Index, Ends).

%! ugraph_union(+Graph1, +Graph2, -Union) is det.
ugraph_union([], Graph, Graph).
ugraph_union([Entry|Graph1], Graph2, Union) :- unite(Graph2, Entry, Graph1, Union).

unite([], Entry, Graph, [Entry|Graph]).
unite([W-Ws|Graph2], V-Vs, Graph1, [Entry|Union]) :-
    (   V @< W
    ->  Entry = V-Vs, unite(Graph1, W-Ws, Graph2, Union)
    ;   V @> W
    ->  Entry = W-Ws, unite(Graph2, V-Vs, Graph1, Union)
    ;   Entry = V-Both, ord_union(Vs, Ws, Both), ugraph_union(Graph1, Graph2, Union)
    ).

%! ugraph_layers(+Graph, -Layers) is semidet.
ugraph_layers(Graph, Layers) :-
    top_sort(Graph, Sorted),
    transpose_ugraph(Graph, Incoming),
    ord_list_to_assoc(Incoming, Predecessors),
    empty_assoc(None),
    foldl(layered(Predecessors), Sorted, None, Depths),
    assoc_to_list(Depths, Pairs),
    transpose_pairs(Pairs, ByDepth),
    group_pairs_by_key(ByDepth, Groups),
    pairs_values(Groups, Layers).

layered(Predecessors, V, Before, After) :-
    get_assoc(V, Predecessors, Earlier),
    foldl(below(Before), Earlier, 0, Depth),
    put_assoc(V, Before, Depth, After).

below(Depths, V, Least, Depth) :- get_assoc(V, Depths, Own), Depth is max(Least, Own + 1).

%! top_sort(+Graph, -Sorted) is semidet.
top_sort(Graph, Sorted) :- top_sort(Graph, [], Sorted).

%! top_sort(+Graph, ?Tail, -Sorted) is semidet.
top_sort(Graph, Tail, Sorted) :-
    transpose_ugraph(Graph, Incoming),
    maplist(waiting, Graph, Incoming, Entries),
    ord_list_to_assoc(Entries, Index),
    convlist(source, Incoming, Ready),
    length(Graph, Count),
    emit(Ready, Index, Count, Tail, Sorted).

waiting(V-Neighbours, V-Predecessors, V-waiting(Count, Neighbours)) :- length(Predecessors, Count).

source(V-[], V).

emit([], _, 0, Tail, Tail).
emit([V|Ready], Index, Count, Tail, [V|Sorted]) :-
    get_assoc(V, Index, waiting(_, Neighbours)),
    foldl(release(Index), Neighbours, Ready, Next),
    Left is Count - 1,
    emit(Next, Index, Left, Tail, Sorted).

release(Index, V, Ready, Next) :-
    get_assoc(V, Index, Entry),
    arg(1, Entry, Count),
    Left is Count - 1,
    setarg(1, Entry, Left),
    ( Left =:= 0 -> Next = [V|Ready] ; Next = Ready ).

%! connect_ugraph(+Graph, -Start, -Connected) is det.
connect_ugraph([], 0, []).
connect_ugraph([First-Ends|Graph], Start, [Start-[First|Vertices],First-Ends|Graph]) :-
    vertices(Graph, Vertices),
    ( number(First) -> Start is First - 1 ; Start = 0 ).
