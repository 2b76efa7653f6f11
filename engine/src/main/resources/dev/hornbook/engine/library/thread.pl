:- module(thread, [
    concurrent/3, concurrent_maplist/2, concurrent_maplist/3, concurrent_maplist/4, concurrent_forall/2,
    first_solution/3
]).

:- meta_predicate concurrent(+, :, +).
:- meta_predicate concurrent_maplist(1, ?).
:- meta_predicate concurrent_maplist(2, ?, ?).
:- meta_predicate concurrent_maplist(3, ?, ?, ?).
:- meta_predicate concurrent_forall(0, 0).
:- meta_predicate first_solution(-, :, +).

%! concurrent(+Workers, :Goals, +Options) is semidet.
concurrent(_, Module:Goals, _) :- maplist(once_in(Module), Goals).

once_in(Module, Goal) :- once(Module:Goal).

%! concurrent_maplist(:Goal, ?List) is semidet.
concurrent_maplist(Goal, List) :- maplist(first(Goal), List).

%! concurrent_maplist(:Goal, ?List1, ?List2) is semidet.
concurrent_maplist(Goal, List1, List2) :- maplist(first(Goal), List1, List2).

%! concurrent_maplist(:Goal, ?List1, ?List2, ?List3) is semidet.
concurrent_maplist(Goal, List1, List2, List3) :- maplist(first(Goal), List1, List2, List3).

first(Goal, A) :- call(Goal, A), !.
first(Goal, A, B) :- call(Goal, A, B), !.
first(Goal, A, B, C) :- call(Goal, A, B, C), !.

%! concurrent_forall(:Condition, :Action) is semidet.
concurrent_forall(Condition, Action) :- forall(Condition, Action).

%! first_solution(-Template, :Goals, +Options) is semidet.
first_solution(Template, Module:Goals, Options) :-
    ( memberchk(on_fail(continue), Options) -> member(Goal, Goals) ; Goals = [Goal|_] ),
    findall(Template, once(Module:Goal), [Answer]),
    !,
    Template = Answer.
