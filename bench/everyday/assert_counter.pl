% A counter and a queue kept in the database.
:- dynamic counter/1, job/2.

next(N) :- retract(counter(M)), N is M + 1, assertz(counter(N)).

work_off(Sum, Total) :- retract(job(_, Cost)), !, More is Sum + Cost, work_off(More, Total).
work_off(Total, Total).

benchmark(_) :-
    retractall(counter(_)), assertz(counter(0)),
    forall(between(1, 5000, I), (next(N), assertz(job(N, I)))),
    work_off(0, 12502500).
