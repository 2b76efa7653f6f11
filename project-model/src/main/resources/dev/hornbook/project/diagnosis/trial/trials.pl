% Runs the tests of a program whose clauses are replaced, one small change at a time. TrialEngine is the other half.
% A case is a test or a goal. Predicates, clauses and cases are known by the numbers that the host gives them.
:- module(hornbook_trials, []).

:- use_module(library(lists)).
:- use_module(library(plunit), []).

:- dynamic(case/2).
:- dynamic(original/3).
:- dynamic(changed/1).
:- dynamic(tabled/0).
:- dynamic(draws/0).
:- dynamic(head/2).
:- dynamic(unmatched/2).

add_test(Case, Unit, Index) :-
    findall(Test, 'library(plunit)':test(Unit, Test), Tests),
    nth1(Index, Tests, Wanted),
    assertz(case(Case, test(Unit, Wanted))).

add_goal(Case, Text) :- term_to_atom(Goal, Text), assertz(case(Case, goal(Goal))).

% Keeps the clauses of a predicate, if they are as many as the text shows. Rules with => cannot be read back.
adopt(Predicate, Module, Name, Arity, Count, Written) :-
    functor(Head, Name, Arity),
    predicate_property(Module:Head, number_of_clauses(Count)),
    (   Written == []
    ->  findall((Head :- Body), clause(Module:Head, Body), Clauses)
    ;   Clauses = Written
    ),
    ( predicate_property(Module:Head, tabled), \+ tabled -> assertz(tabled) ; true ),
    assertz(original(Predicate, Module:Head, Clauses)).

replace(Predicate, Module:Head, Clauses) :-
    ( changed(Predicate) -> true ; functor(Head, Name, Arity), dynamic(Module:Name/Arity), assertz(changed(Predicate)) ),
    retractall(Module:Head),
    add_all(Clauses, Module).

add_all([], _).
add_all([Clause|Clauses], Module) :- assertz(Module:Clause), add_all(Clauses, Module).

restore_all_but(Kept) :-
    (   changed(Predicate),
        Predicate \== Kept,
        original(Predicate, Head, Clauses),
        replace(Predicate, Head, Clauses),
        retract(changed(Predicate)),
        fail
    ;   true
    ).

% Puts New in the place of Count clauses from Position on.
install(none) :- restore_all_but(none).
install(splice(Predicate, Position, Count, New)) :-
    restore_all_but(Predicate),
    original(Predicate, Head, Clauses),
    !,
    spliced(Position, Count, New, Clauses, Result),
    replace(Predicate, Head, Result).

spliced(0, 0, [], Clauses, Clauses) :- !.
spliced(0, 0, [Written|New], Clauses, [Clause|Result]) :- !, translated(Written, Clause), spliced(0, 0, New, Clauses, Result).
spliced(0, Count, New, [_|Clauses], Result) :- !, Left is Count - 1, spliced(0, Left, New, Clauses, Result).
spliced(Position, Count, New, [Clause|Clauses], [Clause|Result]) :-
    Next is Position - 1,
    spliced(Next, Count, New, Clauses, Result).

translated(plain(Clause), Clause).
translated(expand(Written), Clause) :-
    expand_term(Written, Expanded),
    % A grammar rule may come with a directive that declares its nonterminal.
    ( is_list(Expanded) -> once(( member(Clause, Expanded), Clause \= (:- _) )) ; Clause = Expanded ).

% A case that draws random numbers gets the same ones each time, or no two of its runs could be compared.
repeat_draws :- assertz(draws).

% Trials need little room, and a runaway one ends the sooner for it.
room(Bytes) :- catch(set_prolog_flag(stack_limit, Bytes), error(_, _), true).

% Outcome is passed, failed, limit, raised(Ball), wrong(Got, Expected) or other(Words).
outcome(Case, Limit, Outcome) :-
    case(Case, What),
    !,
    ( tabled -> abolish_all_tables ; true ),
    ( draws -> set_random(seed(Case)) ; true ),
    catch(limited(Limit, What, Judged, Ended), Ball, Judged = raised(Ball)),
    !,
    (   ( Ended == inference_limit_exceeded ; Judged = raised(error(resource_error(_), _)) ; Judged == raised(time_limit_exceeded) )
    ->  Outcome = limit
    ;   Outcome = Judged
    ).

% Steps alone do not bound a trial: one step may copy a huge term.
limited(Steps/Seconds, What, Judged, Ended) :- !, call_with_time_limit(Seconds, limited(Steps, What, Judged, Ended)).
limited(Steps, What, Judged, Ended) :- call_with_inference_limit(once(judged(What, Judged)), Steps, Ended).

judged(goal(Goal), Outcome) :- ( call(user:Goal) -> Outcome = passed ; Outcome = failed ).
judged(test(Unit, Test), Outcome) :-
    'library(plunit)':verdicts(Unit, [Test], '', Results),
    ( memberchk(result(_, failed, Reason), Results) -> cause(Reason, Outcome) ; Outcome = passed ).

cause(for(Reason, _), Outcome) :- !, cause(Reason, Outcome).
cause(raised(Ball), raised(Ball)) :- !.
cause(wrong(Got, _, Expected), wrong(Got, Expected)) :- !.
cause(Reason, Outcome) :- ( atom_string(failed, Reason) -> Outcome = failed ; Outcome = other(Reason) ).

% One case, told in full.
measured(Case, Limit, Kind, Steps, Words) :-
    statistics(inferences, Before),
    outcome(Case, Limit, Outcome),
    statistics(inferences, After),
    Steps is After - Before,
    told(Outcome, Kind, Text),
    atom_string(Words, Text).

told(raised(error(permission_error(perform, outside_effect, What), _)), refused, What) :- !.
told(raised(Ball), raised, Text) :- !, 'library(plunit)':words(raised(Ball), Text).
told(wrong(Got, Expected), wrong, Text) :-
    !,
    Style = [quoted(true), max_depth(12)],
    format(string(Text), 'it got ~W where ~W was expected', [Got, Style, Expected, Style]).
told(other(Reason), other, Text) :- !, 'library(plunit)':words(Reason, Text).
told(Kind, Kind, '').

% Tries each change, and answers only for those that matter. Each probe is probe(Case, Limit, RankNow). The failing and
% the passing cases run only after a probe has passed, and each group only until Patience of them have failed. The flag
% tells the host which change was running if that halts or is stopped.
tried(Changes, Probes, cases(Failing, Passing, Patience), Number, Result) :-
    member(Number-Change, Changes),
    flag(hornbook_trial, _, Number),
    catch(install(Change), error(_, _), fail),
    probed(Probes, worse, Best),
    (   Best == passed
    ->  failing(Failing, Patience, Left),
        broken(Passing, Patience, Broken),
        append(Left, Broken, All),
        Result = failing(All)
    ;   Best \== worse,
        Result = Best
    ).

% For a program with state, where a case may rely on what those before it have left.
tried_in_order([Number-Change], Cases, Number, failing(Failing)) :-
    catch(install(Change), error(_, _), fail),
    failing(Cases, 12, Failing).

probed([], Best, Best).
probed([probe(Case, Limit, Now)|Probes], SoFar, Best) :-
    outcome(Case, Limit, Outcome),
    rank(Outcome, Rank),
    (   Outcome == passed
    ->  Best = passed
    ;   Rank > Now
    ->  probed(Probes, closer, Best)
    ;   Outcome == limit, SoFar == worse
    ->  Best = limit
    ;   probed(Probes, SoFar, Best)
    ).

rank(limit, 0).
rank(raised(_), 1).
rank(failed, 2).
rank(other(_), 2).
rank(wrong(_, _), 3).
rank(passed, 4).

% After so many failures the rest count as failed too.
failing([], _, []).
failing([Case-Limit|Cases], Patience, Failing) :-
    (   Patience > 0, outcome(Case, Limit, Outcome), Outcome == passed
    ->  failing(Cases, Patience, Failing)
    ;   Failing = [Case|Others],
        Left is Patience - 1,
        failing(Cases, Left, Others)
    ).

broken([], _, []).
broken([Case-Limit|Cases], Patience, Broken) :-
    (   Patience =:= 0
    ->  Broken = []
    ;   outcome(Case, Limit, Outcome), Outcome == passed
    ->  broken(Cases, Patience, Broken)
    ;   Broken = [Case|Others],
        Left is Patience - 1,
        broken(Cases, Left, Others)
    ).

% Coverage. Each clause notes how far it got, and a first clause that fails notes the calls of its predicate. Clauses
% are marked as they are written, so that their places count the goals of the text.

watch(Predicate, FirstClause, Written) :-
    original(Predicate, Module:Head, Clauses),
    !,
    copy_term(Head, Call),
    (   Written = [Rule|_], arg(1, Rule, (_ => _))
    ->  First = (Call, hornbook_trials:called(Predicate, _), fail => true)
    ;   member((General :- _), Clauses), General =@= Head
    ->  First = (Call :- hornbook_trials:called(Predicate, _), fail)
    ;   forall(member((Own :- _), Clauses), assertz(head(Predicate, Own))),
        First = (Call :- hornbook_trials:called(Predicate, Count), hornbook_trials:note_unmatched(Count, Predicate, Call), fail)
    ),
    marked_clauses(Written, FirstClause, Marked),
    replace(Predicate, Module:Head, [First|Marked]).

marked_clauses([], _, []).
marked_clauses([Written|Clauses], Number, [Clause|Others]) :-
    Written =.. [How, Plain],
    marked_clause(Plain, Number, Marked),
    Wrapped =.. [How, Marked],
    translated(Wrapped, Clause),
    Next is Number + 1,
    marked_clauses(Clauses, Next, Others).

marked_clause((Head :- Body), Number, (Head :- Marked)) :- !, marked(Body, plain, Number, Marked).
marked_clause((Head => Body), Number, (Head => Marked)) :- !, marked(Body, plain, Number, Marked).
marked_clause((Head --> Body), Number, (Head --> Marked)) :- !, marked(Body, grammar, Number, Marked).
marked_clause(Fact, Number, (Fact :- hornbook_trials:reached(Number, 1))) :- Fact \= _:(_ :- _).

marked(Body, Kind, Number, Marked) :-
    mark(Kind, Number, Last, End),
    marked(Body, Kind, Number, 1, Last, Marked, End).

marked(Body, Kind, Number, Place, Last, Marked, End) :-
    nonvar(Body),
    Body = (First, Second),
    !,
    marked(First, Kind, Number, Place, Middle, Marked, Rest),
    marked(Second, Kind, Number, Middle, Last, Rest, End).
marked(Goal, Kind, Number, Place, Last, (Mark, Goal, End), End) :- mark(Kind, Number, Place, Mark), Last is Place + 1.

mark(plain, Number, Place, hornbook_trials:reached(Number, Place)).
mark(grammar, Number, Place, {hornbook_trials:reached(Number, Place)}).

reached(Clause, Place) :-
    nb_getval(hornbook_marks, Marks),
    Marks = marks(_, Places, _),
    nb_setarg(1, Marks, Clause),
    arg(Clause, Places, Furthest),
    ( Place > Furthest -> nb_setarg(Clause, Places, Place) ; true ).

called(Predicate, Count) :-
    nb_getval(hornbook_marks, marks(_, _, Calls)),
    arg(Predicate, Calls, Before),
    Count is Before + 1,
    nb_setarg(Predicate, Calls, Count).

note_unmatched(Count, Predicate, Call) :-
    Count =< 100,
    copy_term_nat(Call, Plain),
    \+ head(Predicate, Plain),
    acyclic_term(Plain),
    \+ ( unmatched(Predicate, Known), Known =@= Plain ),
    assertz(unmatched(Predicate, Plain)).

covered(Case, Limit, Predicates, Clauses, Rank, Last, Places, Calls, Unmatched) :-
    zeros(Clauses, NoPlaces),
    zeros(Predicates, NoCalls),
    nb_setval(hornbook_marks, marks(0, NoPlaces, NoCalls)),
    retractall(unmatched(_, _)),
    outcome(Case, Limit, Outcome),
    rank(Outcome, Rank),
    nb_getval(hornbook_marks, marks(Last, Places, Calls)),
    findall(Predicate-Call, unmatched(Predicate, Call), Unmatched).

zeros(Count, Term) :- findall(0, between(0, Count, _), Zeros), Term =.. [zeros|Zeros].
