:- module(plunit, [
    begin_tests/1, begin_tests/2, end_tests/1, load_test_files/1, current_test_unit/2, run_tests/0, run_tests/1,
    run_tests/2, set_test_options/1, current_test/5, running_tests/0, test_report/1
]).

:- dynamic unit/3.
:- dynamic open_unit/2.
:- dynamic unmended/2.
:- dynamic usual/1.

%! begin_tests(+Unit) is det.
begin_tests(Unit) :- begin_tests(Unit, []).

% A unit is a module below that of its file. Its tests are the clauses of test/1 and test/2, as they stand.
%! begin_tests(+Unit, +Options) is det.
begin_tests(Unit, Options) :-
    must_be(atom, Unit),
    must_be(list, Options),
    atom_concat(plunit_, Unit, Module),
    ( prolog_load_context(module, Outer) -> true ; permission_error(begin, test_unit, Unit) ),
    '$new_module'(Module, Outer),
    '$set_source_module'(_, Module),
    dynamic(Module:[test/1, test/2]),
    retractall(unit(Unit, _, _)),
    assertz(unit(Unit, Module, Options)),
    asserta(open_unit(Unit, Outer)).

%! end_tests(+Unit) is det.
end_tests(Unit) :-
    (   once(open_unit(Open, Outer))
    ->  once(retract(open_unit(Open, Outer))),
        '$set_source_module'(_, Outer),
        ( Open == Unit -> true ; domain_error(end_tests(Open), end_tests(Unit)) )
    ;   existence_error(test_unit, Unit)
    ).

%! load_test_files(+Options) is det.
load_test_files(_) :-
    forall(( source_file(File),
             file_name_extension(Base, _, File),
             file_name_extension(Base, plt, Tests),
             exists_file(Tests)
           ),
           (   ( module_property(Module, file(File)) -> true ; Module = user ),
               ensure_loaded(Module:Tests)
           )).

%! current_test_unit(?Unit, ?Options) is nondet.
current_test_unit(Unit, Options) :- unit(Unit, _, Options).

%! run_tests is semidet.
run_tests :- run_tests(all).

%! run_tests(+Which) is semidet.
run_tests(Which) :- run_tests(Which, []).

%! run_tests(+Which, +Options) is semidet.
run_tests(Which, Options) :-
    must_be(nonvar, Which),
    (   Which == all, \+ unit(all, _, _) -> findall(Unit, unit(Unit, _, _), Selections)
    ;   is_list(Which) -> Selections = Which
    ;   Selections = [Which]
    ),
    retractall(unmended(_, _)),
    findall(Option, usual(Option), Before),
    setup_call_cleanup(
        set_test_options(Options),
        findall(Status-Test, ( member(Selection, Selections), reported(Selection, Test, Status) ), Results),
        ( retractall(usual(_)), forall(member(Option, Before), assertz(usual(Option))) )),
    pairs_keys(Results, Statuses),
    msort(Statuses, Sorted),
    clumped(Sorted, Counts),
    ( Counts == [] -> print_message(informational, format('No tests to run', [])) ; true ),
    forall(member(Status-Count, Counts), summary(Status, Count)),
    (   memberchk(summary(Summary), Options)
    ->  totals(Results, Counts, Summary)
    ;   \+ memberchk(failed, Statuses), \+ memberchk(timeout, Statuses)
    ).

% The total counts a test with several cases once.
totals(Results, Counts, Summary) :-
    aggregate_all(count, Test, ( member(Status-Test, Results), Status \== blocked ), Total),
    findall(Status-Count,
            ( member(Status, [passed, failed, timeout, blocked, fixme]),
              ( memberchk(Status-Count, Counts) -> true ; Count = 0 ) ),
            Pairs),
    dict_pairs(Summary, plunit, [total-Total|Pairs]).

summary(Status, Count) :-
    ( Count =:= 1 -> Noun = test ; Noun = tests ),
    ( Status == timeout -> Verb = 'ran out of time' ; Verb = Status ),
    print_message(informational, format('~D ~w ~w', [Count, Noun, Verb])).

reported(Selection, Reference, Counted) :-
    ( Selection = Unit:Names -> true ; Unit = Selection ),
    ( unit(Unit, _, _) -> true ; existence_error(unit_test, Unit) ),
    findall(Test, ( test(Unit, Test), Test = test(Name, _), is_wanted(Names, Name) ), Tests),
    results(Unit, Tests, Results),
    member(result(test(Name, Reference), Status, Text), Results),
    ( Status == failed, overdue(Late), sub_string(Text, 0, _, _, Late) -> Counted = timeout ; Counted = Status ),
    ( Status == fixme -> assertz(unmended(Unit:Name, Text)) ; true ),
    (   Text == ""
    ->  true
    ;   severity(Status, Severity),
        format(string(Line), 'test ~q: ~w', [Unit:Name, Text]),
        '$report'(Severity, Line, Reference)
    ).

is_wanted(Names, Name) :- ( is_list(Names) -> memberchk(Name, Names) ; \+ Names \= Name ).

severity(failed, error) :- !.
severity(passed, warning) :- !.
severity(_, note).

% The tests of a unit, in the order of the source.
test(Unit, Test) :-
    unit(Unit, Module, _),
    findall(Start-test(Name, Reference),
            ( test_clause(Module, Name, _, _, Reference), ( '$clause_offsets'(Reference, Start, _) -> true ; true ) ),
            Pairs),
    keysort(Pairs, Sorted),
    member(_-Test, Sorted).

test_clause(Module, Name, [], Body, Reference) :- clause(Module:test(Name), Body, Reference).
test_clause(Module, Name, Options, Body, Reference) :-
    clause(Module:test(Name, Given), Body, Reference),
    ( is_list(Given) -> Options = Given ; Options = [Given] ).

% For hosts, which know a test by its unit and its position there.
listed(Unit, Index, Label, File, Start, End) :-
    unit(Unit, _, _),
    findall(Test, test(Unit, Test), Tests),
    nth1(Index, Tests, test(Name, Reference)),
    format(atom(Label), '~w', [Name]),
    (   clause_property(Reference, file(File))
    ->  '$clause_offsets'(Reference, Start, End)
    ;   File = '', Start = 0, End = 0
    ).

% Runs the test at Wanted, or the whole unit if that is 0. Prints Start first, and Separator after each result.
ran(Unit, Wanted, Start, Separator, Index, Status, Message) :-
    findall(Test, test(Unit, Test), All),
    ( Wanted =:= 0 -> Tests = All ; nth1(Wanted, All, One), Tests = [One] ),
    separate(Start),
    results(Unit, Tests, Separator, Results),
    member(result(Test, Status, Text), Results),
    once(nth1(Index, All, Test)),
    atom_string(Message, Text).

separate('') :- !.
separate(Mark) :- flush_output(user_error), write(user_output, Mark), flush_output(user_output).

results(Unit, Tests, Results) :- results(Unit, Tests, '', Results).

results(Unit, Tests, Separator, Results) :-
    verdicts(Unit, Tests, Separator, Verdicts),
    findall(result(Test, Status, Text), ( member(result(Test, Status, Reason), Verdicts), words(Reason, Text) ), Results).

% The reasons are terms, since a search for a fault runs many tests and reads none of their words.
verdicts(Unit, Tests, Separator, Results) :-
    unit(Unit, Module, Options),
    guarded(Module, Options,
            findall(Result, ( member(Test, Tests), result(Module, Test, Result), separate(Separator) ), Found),
            Outcome),
    (   var(Outcome)
    ->  Results = Found
    ;   Outcome = Status-Text,
        findall(result(Test, Status, Text), member(Test, Tests), Results)
    ).

% Runs Goal between the set-up and the clean-up. Outcome is bound only if something prevents that.
guarded(Module, Options, Goal, Outcome) :-
    catch(prepared(Module, Options, Goal, Outcome), Ball, ( raised(Ball, Text), Outcome = failed-Text )).

prepared(Module, Options, Goal, Outcome) :-
    (   memberchk(blocked(Reason), Options)
    ->  text('blocked: ~w', [Reason], Text),
        Outcome = blocked-Text
    ;   memberchk(condition(Condition), Options),
        \+ Module:Condition
    ->  Outcome = skipped-""
    ;   ( memberchk(setup(Setup), Options) -> true ; Setup = true ),
        ( memberchk(cleanup(Cleanup), Options) -> true ; Cleanup = true ),
        (   call(Module:Setup)
        ->  call_cleanup(with_trees(Options, Goal), Module:Cleanup)
        ;   Outcome = failed-"the setup failed"
        )
    ).

with_trees(Options, Goal) :-
    (   (   memberchk(sto(Trees), Options) -> ( Trees == finite_trees -> New = true ; New = false )
        ;   memberchk(occurs_check(New), Options)
        )
    ->  current_prolog_flag(occurs_check, Old),
        setup_call_cleanup(set_prolog_flag(occurs_check, New), once(Goal), set_prolog_flag(occurs_check, Old))
    ;   once(Goal)
    ).

result(Module, Test, result(Test, Status, Text)) :-
    Test = test(_, Reference),
    once(test_clause(Module, Name, Options, Written, Reference)),
    runnable(Module, Name, Options, Written, Reference, Body),
    b_setval('$running_test', Module:Name),
    (   memberchk(forall(Generator), Options),
        \+ memberchk(blocked(_), Options)
    ->  term_variables(Generator, Variables),
        catch(( call(Module:Generator),
                copy_term_nat(Variables, Case),
                outcome(Module, Options, Body, Status-Plain),
                ( Plain == "" -> Text = "" ; Text = for(Plain, Case) )
              ),
              Ball,
              ( Status = failed, raised(Ball, Text) ))
    ;   outcome(Module, Options, Body, Status-Text)
    ).

% Only a clause that is called has ports, so a debug run calls the test, if its head picks out no other.
runnable(Module, Name, Options, Written, Reference, Goal) :-
    (   '$in_debug_run',
        ( Options == [], Head = test(Name) ; Head = test(Name, Options) ; Options = [Only], Head = test(Name, Only) ),
        findall(Found, clause(Module:Head, _, Found), [Reference])
    ->  Goal = Head
    ;   Goal = Written
    ).

outcome(Module, Options, Body, Outcome) :-
    findall(Option, inherited(Module, Option), Inherited),
    append(Options, Inherited, All),
    guarded(Module, All, timed(Module, All, Body, Judged), Prevented),
    (   nonvar(Prevented)
    ->  Outcome = Prevented
    ;   memberchk(fixme(Reason), Options)
    ->  Judged = Status-_,
        text('fixme (~w): ~w', [Status, Reason], Text),
        Outcome = fixme-Text
    ;   Outcome = Judged
    ).

% These options of a test may also be given for its unit, or for all tests.
inherited(Module, Option) :-
    is_inherited(Option),
    ( unit(_, Module, Options), memberchk(Option, Options) -> true ; once(usual(Option)) ).

is_inherited(timeout(_)).
is_inherited(occurs_check(_)).

timed(Module, Options, Body, Outcome) :-
    (   memberchk(timeout(Seconds), Options), Seconds > 0
    ->  catch(call_with_time_limit(Seconds, judged(Module, Options, Body, Outcome), '$test'),
              time_limit_exceeded('$test'),
              ( overdue(Text), Outcome = failed-Text ))
    ;   judged(Module, Options, Body, Outcome)
    ).

overdue("ran out of time").

judged(Module, Options, Body, Outcome) :-
    catch(expected(Module, Options, Body, Normal), Ball, true),
    (   nonvar(Ball)
    ->  (   Ball == time_limit_exceeded('$test')
        ->  throw(Ball)
        ;   expected_ball(Options, Wanted), subsumes_term(Wanted, Ball)
        ->  Outcome = passed-""
        ;   raised(Ball, Text),
            Outcome = failed-Text
        )
    ;   expected_ball(Options, Wanted)
    ->  text('expected the exception ~q, but there was none', [Wanted], Text),
        Outcome = failed-Text
    ;   Outcome = Normal
    ).

expected_ball(Options, Ball) :- ( memberchk(throws(Ball), Options) ; memberchk(exception(Ball), Options) ), !.
expected_ball(Options, error(Formal, _)) :- memberchk(error(Formal), Options), !.
expected_ball(Options, error(Formal, Context)) :- memberchk(error(Formal, Context), Options).

% A request to stop is not the fault of the test.
raised(Ball, _) :- ( Ball == '$aborted' ; Ball = unwind(_) ; Ball = '$inference_limit'(_) ), !, throw(Ball).
raised(Ball, raised(Ball)).

expected(Module, Options, Body, Outcome) :-
    ( memberchk(fail, Options) ; memberchk(false, Options) ),
    !,
    ( call(Module:Body) -> Outcome = failed-"succeeded, but should have failed" ; Outcome = passed-"" ).
expected(Module, Options, Body, Outcome) :-
    member(Option, Options),
    ( Option = all(Comparison) ; Option = set(Comparison) ),
    !,
    Comparison =.. [Name, Template, Wanted],
    findall(Template, Module:Body, Answers),
    (   Option = set(_)
    ->  sort(Answers, Got), sort(Wanted, Expected)
    ;   Got = Answers, Expected = Wanted
    ),
    ( maplist(Module:Name, Got, Expected) -> Outcome = passed-"" ; wrong(Got, Name, Expected, Outcome) ).
expected(Module, Options, Body, Outcome) :-
    (   call_cleanup(Module:Body, Finished = true),
        ( Finished == true -> Left = false ; Left = true )
    ->  convlist(check, Options, Checks),
        (   first_false(Checks, Module, Check)
        ->  (   Check =.. [Name, Got, Expected], is_comparison(Name)
            ->  wrong(Got, Name, Expected, Outcome)
            ;   text('~q does not hold', [Check], Text),
                Outcome = failed-Text
            )
        ;   Left == true, \+ memberchk(nondet, Options)
        ->  Outcome = passed-"succeeded with a choice point; add the option nondet if that is meant"
        ;   Outcome = passed-""
        )
    ;   Outcome = failed-"failed"
    ).

first_false([Check|Checks], Module, False) :-
    ( call(Module:Check) -> first_false(Checks, Module, False) ; False = Check ).

check(true(Check), Check) :- !.
check(Check, Check) :- compound(Check), compound_name_arity(Check, Name, 2), is_comparison(Name).

is_comparison(Name) :- memberchk(Name, [=, ==, =:=, =@=, \=, \==, =\=, \=@=, <, >, =<, >=]).

wrong(Got, Name, Expected, failed-wrong(Got, Name, Expected)).

text(Template, Arguments, text(Template, Arguments)).

words(text(Template, Arguments), Text) :- !, format(string(Text), Template, Arguments).
words(raised(Ball), Text) :- !, '$describe_error'(Ball, Text).
words(for(Reason, Case), Text) :- !, words(Reason, Plain), words(text('~w (for ~q)', [Plain, Case]), Text).
words(wrong(Got, Name, Expected), Text) :-
    !,
    words(text('wrong answer: expected ~q, got ~q (compared with ~w)', [Expected, Got, Name]), Text).
words(Text, Text).

% Tests always load, run only when asked, and show only their problems.
%! set_test_options(+Options) is det.
set_test_options(Options) :-
    must_be(list, Options),
    forall(( member(Option, Options), is_inherited(Option) ), asserta(usual(Option))),
    forall(( member(Option, Options), memberchk(Option, [load(never), run(make), run(make(all)), sto(true)]) ),
           ( text('set_test_options/1 does not follow the option ~q', [Option], Reason),
             words(Reason, Text),
             '$report'(warning, Text, none) )).

%! current_test(?Unit, ?Name, ?Line, ?Body, ?Options) is nondet.
current_test(Unit, Name, Line, Module:Body, Options) :-
    unit(Unit, Module, _),
    test(Unit, test(Name, Reference)),
    once(test_clause(Module, Name, Options, Body, Reference)),
    ( clause_property(Reference, line_count(Found)) -> Line = Found ; Line = 0 ).

%! running_tests is det.
running_tests :-
    (   nb_current('$running_test', Module:Name), unit(Unit, Module, _)
    ->  print_message(informational, format('running the test ~q', [Unit:Name]))
    ;   true
    ).

%! test_report(+What) is det.
test_report(What) :-
    must_be(oneof([fixme]), What),
    forall(unmended(Test, Text), print_message(informational, format('test ~q: ~w', [Test, Text]))).
