:- dynamic stock/2.

receive(Item, N) :-
    retract(stock(Item, Old)),
    !,
    New is Old + N,
    assertz(stock(Item, New)).
receive(Item, N) :- assertz(stock(Item, N)).

sell(Item, N) :-
    stock(Item, Have),
    Have >= N,
    Left is Have - N,
    retract(stock(Item, Have)),
    assertz(stock(Item, Left)).

clear :- retractall(stock(_, _)).

:- begin_tests(stock).
test(t1, all(N == [3])) :- clear, receive(nut, 3), stock(nut, N).
test(t2, all(N == [7])) :- clear, receive(nut, 3), receive(nut, 4), stock(nut, N).
test(t3, all(N == [0])) :- clear, receive(nut, 3), sell(nut, 3), stock(nut, N).
test(t4, fail) :- clear, receive(nut, 1), sell(nut, 2).
:- end_tests(stock).
