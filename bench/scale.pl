% Jobs that should take time and memory in proportion to their size.

list(Size) :-
    numlist(1, Size, Numbers),
    maplist([N, M]>>(M is N * 7919 mod 1000003), Numbers, Mixed),
    msort(Mixed, Sorted),
    reverse(Sorted, Reversed),
    sum_list(Reversed, _).

depth(0) :- !.
depth(N) :- M is N - 1, depth(M), integer(M).

facts(Size) :-
    forall(between(1, Size, I), ( J is Size - I, assertz(pair(I, J)) )),
    forall(between(1, Size, I), ( pair(I, J), pair(_, J) )),
    forall(between(1, Size, I), retract(pair(I, _))).

rules(Size) :-
    tmp_file_stream(text, File, Out),
    forall(between(1, Size, I), format(Out, "step(~d, X, Y) :- X > 0, Y is X + ~d.~n", [I, I])),
    close(Out),
    consult(File),
    forall(between(1, Size, I), step(I, 1, _)).

% This one should take no more memory when it grows.
rows(Size) :-
    sql_connect('jdbc:sqlite::memory:', Db),
    Query = 'WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM c WHERE n < ?) SELECT n, ''row '' || n FROM c',
    aggregate_all(count, sql_query(Db, Query, [Size], _), Size).

engines(Count) :-
    findall(Engine, ( between(1, Count, From), engine_create(N, between(From, inf, N), Engine), engine_next(Engine, _) ), Engines),
    maplist(engine_next, Engines, Seconds),
    last(Seconds, Last),
    Last =:= Count + 1.
