:- use_module(library(clpfd)).

queens(N, Qs) :- length(Qs, N), Qs ins 1..N, safe(Qs), labeling([ff], Qs).

safe([]).
safe([Q|Qs]) :- no_attack(Qs, Q, 1), safe(Qs).

no_attack([], _, _).
no_attack([R|Rs], Q, D) :- Q #\= R, abs(Q - R) #\= D, E #= D + 1, no_attack(Rs, Q, E).

benchmark(_) :- once(queens(30, _)).
