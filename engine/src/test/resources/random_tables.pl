% Random changes and calls of two tables, and walks over random terms. What it prints must not depend on how it is run.
:- dynamic fact/3, rule/2.

main(Seed, Steps) :-
    set_random(seed(Seed)),
    forall(between(1, Steps, _), ( random_between(1, 20, Kind), ignore(step(Kind)) )).

step(Kind) :- Kind =< 3, terms([A, B, C]), assertz(fact(A, B, C)).
step(4) :- terms([A, B, C]), asserta(fact(A, B, C)).
step(5) :- terms([A, B, C]), ( maybe -> assertz((rule(A, B) :- fact(B, C, _), !)) ; assertz(rule(A, B)) ).
step(6) :- terms([A, B]), ( retract(fact(A, _, _)) ; retract((rule(B, _) :- _)) ).
step(7) :- terms([A, B, C]), answers(A-B-C, fact(A, B, C)).
step(8) :- terms([A]), answers(A-B-C, fact(A, B, C)).
step(9) :- terms([B]), answers(A-B, ( fact(A, B, _) ; rule(B, A) )).
step(10) :- terms([A, C]), answers(A-B, ( fact(A, B, _), ignore(retract(fact(_, B, _))), acyclic_term(A-B-C), assertz(fact(A, C, B)) )).
step(11) :- terms([A, B]), freeze(X, X \== a), answers(X-A-B, fact(A, X, B)).
step(12) :- terms([A, B]), copy_term(A-B, C), term_variables(C, Vs), msort(Vs, Sorted), show(C-Vs-Sorted).
step(13) :- terms([A, B]), findall(X-A, member(X, [A, B]), L), term_variables(L, Vs), msort(Vs, Sorted), show(L-Sorted).
step(14) :- terms([A, B]), compare(Order, A, B), holds(A =@= B, V), holds(differ(A, B), D), holds(ground(A), G), show([Order, V, D, G]).
step(15) :- terms([A, B]), ( unify_with_occurs_check(A, B) -> show(A) ; show(no) ).
step(16) :-
    random_between(0, 11, Length), length(Keys, Length), maplist(key, Keys),
    findall(Key-Place, nth1(Place, Keys, Key), Pairs),
    sort(Keys, A), msort(Keys, B), keysort(Pairs, C), sort(1, @>, Pairs, D), sort(1, @>=, Pairs, E), sort(0, @>, Keys, F),
    show([A, B, C, D, E, F]).
step(17) :- terms([A, B]), term_variables(A, Watched), maplist(watch, Watched), answers(A-B, meet(A, B, _)).
step(18) :- terms([A, B]), answers(A-B-C, ( clause(fact(A, _, B), C) ; clause(rule(A, B), C) ; clause(meet(A, B, _), C) )).
step(19) :- terms([A, B]), answers(A, ( clause(user:rule(A, _), true) ; clause(rule(B, A), (fact(_, _, _), _)) )).
step(20) :- terms([A, B]), answers(A-B-C, limit(2, retract(fact(A, C, B)))).

key(Key) :- random_member(Key, [1, 2, 3, 0.5, -2.5, a, b, f(1), f(2), g(a, 1), g(a, b), f(0.5)]).

watch(Variable) :- freeze(Variable, ( member(Letter, [a, b]), write(Letter), Variable \== Letter )).

meet(f(A), f(A), first) :- !.
meet(A, A, second) :- ( A = [B|B], B \== 1 -> true ; compound(A) ).
meet(A, B, third) :- A = B, !.

differ(A, B) :- A \= B.

holds(A =@= B, Truth) :- !, ( A =@= B -> Truth = yes ; Truth = no ).
holds(ground(A), Truth) :- !, ( ground(A) -> Truth = yes ; Truth = no ).
holds(Goal, Truth) :- ( Goal -> Truth = yes ; Truth = no ).

% Each answer, and whether it has left a choice point.
answers(Template, Goal) :-
    findall(Template-Last, limit(12, call_cleanup(Goal, Last = last)), Answers),
    show(Answers).

show(Term) :-
    (   cyclic_term(Term)
    ->  writeln(cyclic)
    ;   copy_term_nat(Term, Copy), numbervars(Copy, 0, _), print(Copy), nl
    ).

terms(Terms) :- maplist(term(2, [_, _, _]), Terms).

term(Depth, Variables, Term) :-
    random_between(1, 12, Kind),
    (   Kind =< 2 -> random_member(Term, Variables)
    ;   Kind =< 5 -> random_between(-1, 9, Term)
    ;   Kind =< 7 -> random_member(Term, [a, b, [], '', long_name_1, long_name_2, 'é', '成'])
    ;   ( Kind =< 8 ; Depth =< 0 ) -> random_member(Term, [1.0, 2.5, "s", "t", 100000000000000000000, a])
    ;   random_member(Term, [f(_), g(_), f(_, _), [_|_], h(_, _, _)]),
        Term =.. [_|Fresh],
        Deeper is Depth - 1,
        maplist(term(Deeper, Variables), Fresh)
    ).
