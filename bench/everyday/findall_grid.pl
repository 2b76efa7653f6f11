% Generations of the game of life on a list of live cells.
neighbour(X-Y, A-B) :- member(DX, [-1, 0, 1]), member(DY, [-1, 0, 1]), DX-DY \== 0-0, A is X + DX, B is Y + DY.

step(Cells, Next) :-
    findall(N, (member(C, Cells), neighbour(C, N)), Near),
    msort(Near, Sorted), clumped(Sorted, Counts),
    findall(C, (member(C-K, Counts), ( K =:= 3 ; K =:= 2, memberchk(C, Cells) )), Next).

run(0, Cells, Cells) :- !.
run(N, Cells, Last) :- step(Cells, Next), M is N - 1, run(M, Next, Last).

benchmark(_) :- run(60, [1-0, 2-0, 0-1, 1-1, 1-2], _).
