% A matrix product with closures and lambdas.
dot(Xs, Ys, Sum) :- foldl([X, Y, A, B]>>(B is A + X * Y), Xs, Ys, 0, Sum).

columns([[]|_], []) :- !.
columns(Rows, [Column|Columns]) :- maplist([[H|T], H, T]>>true, Rows, Column, Tails), columns(Tails, Columns).

row_times(Columns, Row, Result) :- maplist(dot(Row), Columns, Result).

benchmark(_) :-
    findall(Row, (between(1, 16, I), J is I + 15, numlist(I, J, Row)), Matrix),
    columns(Matrix, Columns), maplist(row_times(Columns), Matrix, _).
