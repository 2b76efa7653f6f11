% maplist, include and foldl with lambdas.
benchmark(_) :-
    numlist(1, 3000, Xs),
    maplist([X, Y]>>(Y is X * X), Xs, Squares),
    include([X]>>(X mod 3 =:= 0), Squares, Some),
    foldl([X, A, B]>>(B is A + X), Some, 0, _).
