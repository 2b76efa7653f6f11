:- begin_tests(maze).

test(two_ways, Count == 2) :-
    aggregate_all(count, walk(_), Count).

test(shortest, Length == 15) :-
    shortest(Path),
    length(Path, Length).

:- end_tests(maze).
