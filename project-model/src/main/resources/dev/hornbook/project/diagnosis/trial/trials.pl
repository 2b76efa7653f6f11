% Runs the tests of a program whose clauses are replaced, one small change at a time. TrialEngine is the other half.
% A case is a test or a goal. Predicates, clauses and cases are known by the numbers that the host gives them.
:- module(hornbook_trials, []).

:- use_module(library(lists)).
:- use_module(library(plunit), []).

:- dynamic(case/2).
:- dynamic(original/3).
:- dynamic(changed/1).
:- dynamic(tabled/0).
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
translated(expand(Written), Clause) :- expand_term(Written, Clause).

% Trials need little room, and a runaway one ends the sooner for it.
room(Bytes) :- catch(set_prolog_flag(stack_limit, Bytes), error(_, _), true).

% Outcome is passed, failed, limit, raised(Ball), wrong(Got, Expected) or other(Words).
outcome(Case, Limit, Outcome) :-
    case(Case, What),
    !,
    ( tabled -> abolish_all_tables ; true ),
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

% Tries each change, and answers only for those that matter. Each probe is probe(Case, Limit, RankNow). All cases run
% only after a probe has passed. The flag tells the host which change was running if that halts or is stopped.
tried(Changes, Probes, Cases, Number, Result) :-
    member(Number-Change, Changes),
    flag(hornbook_trial, _, Number),
    catch(install(Change), error(_, _), fail),
    probed(Probes, worse, Best),
    (   Best == passed
    ->  failing(Cases, 12, Failing),
        Result = failing(Failing)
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

% Coverage. Each clause notes how far it got, and a first clause that fails notes the calls of its predicate.

watch(Predicate, FirstClause) :-
    original(Predicate, Module:Head, Clauses),
    !,
    Clauses = [(_ :- _)|_],
    copy_term(Head, Call),
    marked_clauses(Clauses, FirstClause, Marked),
    replace(Predicate, Module:Head, [(Call :- hornbook_trials:called(Predicate, Call), fail)|Marked]).

marked_clauses([], _, []).
marked_clauses([(Head :- Body)|Clauses], Number, [(Head :- Marked)|Others]) :-
    marked(Body, Number, 1, Last, Marked, hornbook_trials:reached(Number, Last)),
    Next is Number + 1,
    marked_clauses(Clauses, Next, Others).

marked(Body, _, Place, Place, End, End) :- Body == true, !.
marked(Body, Number, Place, Last, Marked, End) :-
    nonvar(Body),
    Body = (First, Second),
    !,
    marked(First, Number, Place, Middle, Marked, Rest),
    marked(Second, Number, Middle, Last, Rest, End).
marked(Goal, Number, Place, Last, (hornbook_trials:reached(Number, Place), Goal, End), End) :- Last is Place + 1.

reached(Clause, Place) :-
    nb_getval(hornbook_marks, Marks),
    Marks = marks(_, Places, _),
    nb_setarg(1, Marks, Clause),
    arg(Clause, Places, Furthest),
    ( Place > Furthest -> nb_setarg(Clause, Places, Place) ; true ).

called(Predicate, Call) :-
    nb_getval(hornbook_marks, marks(_, _, Calls)),
    arg(Predicate, Calls, Count),
    Count < 200,
    Next is Count + 1,
    nb_setarg(Predicate, Calls, Next),
    acyclic_term(Call),
    copy_term_nat(Call, Plain),
    original(Predicate, _, Clauses),
    \+ memberchk((Plain :- _), Clauses),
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
