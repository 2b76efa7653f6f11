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
:- dynamic(expanded/3).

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
    ( ( Ended == inference_limit_exceeded ; Judged = raised(Raised), is_limit(Raised) ) -> Outcome = limit ; Outcome = Judged ).

is_limit(error(resource_error(_), _)).
is_limit(time_limit_exceeded).
is_limit('$inference_limit'(_)).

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

% One case, told in full. If it may run Again, a test that fails at its last comparison tells what it compared.
measured(Case, Limit, Again, Kind, Steps, Words, Values) :-
    statistics(inferences, Before),
    outcome(Case, Limit, Outcome),
    statistics(inferences, After),
    Steps is After - Before,
    told(Outcome, Kind, Own),
    (   Outcome == failed, Again == true, Most is Steps + 1000, compared(Case, Most, Wrong)
    ->  told(Wrong, _, Text), values(Wrong, Values)
    ;   Text = Own, values(Outcome, Values)
    ),
    atom_string(Words, Text).

compared(Case, Limit, wrong(Got, Expected)) :-
    (   case(Case, test(_, test(_, Reference)))
    ->  clause(Module:Head, Body, Reference),
        \+ ( arg(2, Head, Options), sub_term(Option, Options), compound(Option), memberchk(Option, [setup(_), forall(_)]) )
    ;   case(Case, goal(Body)), Module = user
    ),
    last_goal(Body, Goals, Last),
    probe(Goals, Last, Probe, Got, Expected),
    catch(call_with_inference_limit(once(Module:Probe), Limit, Ended), _, fail),
    Ended \== inference_limit_exceeded,
    nonvar(Got),
    Got \=@= Expected,
    !.

last_goal(Body, Goals, Last) :-
    nonvar(Body),
    (   Body = (First, Rest), Rest \== !
    ->  Goals = (First, Others), last_goal(Rest, Others, Last)
    ;   Body = (Last, !)
    ->  Goals = true
    ;   Goals = true, Last = Body
    ).

% A last argument that is written out is taken for the result that is expected.
probe(Goals, Last, Probe, Got, Expected) :-
    compound(Last),
    Last =.. [Name|Arguments],
    (   memberchk(Name, [==, =, =@=, =:=])
    ->  Arguments = [Got, Expected], var(Got), Probe = Goals
    ;   atom_chars(Name, [Letter|_]), char_type(Letter, lower),
        append([Input|Inputs], [Expected], Arguments), ground(Expected),
        append([Input|Inputs], [Got], Freed),
        Call =.. [Name|Freed],
        Probe = (Goals, Call)
    ).

values(Outcome, Values) :-
    (   ( Outcome = wrong(Got, Expected), Found = [Got, Expected] ; Outcome = raised(error(type_error(_, Culprit), _)), Found = [Culprit] ),
        acyclic_term(Found),
        term_size(Found, Size),
        Size < 20000
    ->  copy_term_nat(Found, Values)
    ;   Values = []
    ).

told(raised(error(permission_error(perform, outside_effect, What), _)), refused, What) :- !.
told(raised(Ball), raised, Text) :- !, 'library(plunit)':words(raised(Ball), Text).
told(wrong(Got, Expected), wrong, Text) :-
    !,
    Style = [quoted(true), max_depth(12)],
    format(string(Text), 'it got ~W where ~W was expected', [Got, Style, Expected, Style]).
told(other(Reason), other, Text) :- !, 'library(plunit)':words(Reason, Text).
told(Kind, Kind, '').

% Tries each change, and answers only for those that matter. Each probe is probe(Case, Limit, RankNow). The failing and
% the passing cases run only after a probe has passed, each group only until Patience of them have failed, and the slow
% ones only if all others pass. The flag tells the host which change was running if that halts or is stopped.
tried(Changes, Probes, cases(Failing, Passing, SlowFailing, SlowPassing, Patience), Number, Result) :-
    member(Number-Change, Changes),
    flag(hornbook_trial, _, Number),
    catch(install(Change), error(_, _), fail),
    probed(Probes, worse, Best),
    (   Best == passed
    ->  failing(Failing, Patience, Left),
        broken(Passing, Patience, Broken),
        append(Left, Broken, Quick),
        ( Quick == [] -> Slow = 1 ; Slow = 0 ),
        failing(SlowFailing, Slow, SlowLeft),
        ( SlowLeft == [] -> broken(SlowPassing, Slow, SlowBroken) ; SlowBroken = [] ),
        append([Quick, SlowLeft, SlowBroken], All),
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

% Each is Case-failed, or Case-open if its steps did not suffice or patience had ended.
failing([], _, []).
failing([Case-Limit|Cases], Patience, Failing) :-
    ( Patience > 0 -> outcome(Case, Limit, Outcome) ; Outcome = limit ),
    noted(Outcome, Case, Patience, Left, Failing, Others),
    failing(Cases, Left, Others).

broken([], _, []).
broken([Case-Limit|Cases], Patience, Broken) :-
    (   Patience =< 0
    ->  Broken = []
    ;   outcome(Case, Limit, Outcome),
        noted(Outcome, Case, Patience, Left, Broken, Others),
        broken(Cases, Left, Others)
    ).

noted(passed, _, Patience, Patience, Others, Others) :- !.
noted(limit, Case, Patience, Left, [Case-open|Others], Others) :- !, Left is Patience - 4.
noted(_, Case, Patience, Left, [Case-failed|Others], Others) :- Left is Patience - 1.

% Coverage. The host has put a mark at each place of the clauses, and a first clause that fails notes the calls of their
% predicate.

watch(Predicate, Written) :-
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
    maplist(translated, Written, Marked),
    replace(Predicate, Module:Head, [First|Marked]).

reached(Place) :-
    nb_getval(hornbook_marks, Marks),
    Marks = marks(_, Visits, _),
    nb_setarg(1, Marks, Place),
    arg(Place, Visits, Before),
    Count is Before + 1,
    nb_setarg(Place, Visits, Count).

% The mark in the code of an expansion, which notes the term that is being loaded.
expanding(Place) :-
    ( source_location(File, Line), \+ expanded(File, Line, Place) -> assertz(expanded(File, Line, Place)) ; true ).

called(Predicate, Count) :-
    nb_getval(hornbook_marks, marks(_, _, Calls)),
    arg(Predicate, Calls, Before),
    Count is Before + 1,
    nb_setarg(Predicate, Calls, Count).

note_unmatched(Count, Predicate, Call) :-
    Count =< 100,
    \+ call_nth(unmatched(Predicate, _), 6),
    copy_term_nat(Call, Plain),
    \+ head(Predicate, Plain),
    \+ ( unmatched(Predicate, Known), Known =@= Plain ),
    acyclic_term(Plain),
    assertz(unmatched(Predicate, Plain)).

clear_marks(Predicates, Places) :-
    zeros(Places, Visits),
    zeros(Predicates, Calls),
    nb_setval(hornbook_marks, marks(0, Visits, Calls)),
    retractall(unmatched(_, _)).

zeros(Count, Term) :- findall(0, between(0, Count, _), Zeros), Term =.. [zeros|Zeros].

ranked(Case, Limit, Rank) :- outcome(Case, Limit, Outcome), rank(Outcome, Rank).

marks(Last, Visits, Calls, Unmatched) :-
    nb_getval(hornbook_marks, marks(Last, Visits, Calls)),
    findall(Predicate-Call, unmatched(Predicate, Call), Unmatched).
