package dev.hornbook.debugger;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hornbook.engine.PrologException;
import dev.hornbook.engine.Query;
import dev.hornbook.engine.debug.History;
import dev.hornbook.engine.term.Indicator;
import java.util.List;
import org.junit.jupiter.api.Test;

class SteppingTest {
    private static final String FAMILY =
            """
            parent(tom, bob).
            parent(tom, liz).
            parent(liz, ann).
            grand(X, Z) :-
                parent(X, Y),
                parent(Y, Z).
            """;
    private static final String FAR =
            """
            spend(0) :- !.
            spend(N) :- M is N - 1, spend(M).
            top :- waste, middle.
            middle :- spend(3), last(1).
            last(N) :- spend(N).
            waste :- forall(between(1, 400, _), spend(1000)).
            """;
    private static final String COUNT =
            """
            count(0) :- !.
            count(N) :-
                M is N - 1, count(M), true.
            """;

    private static Breakpoint line(int line) {
        return Breakpoint.on(new Breakpoint.Line(Fixture.FILE, line));
    }

    @Test
    void everyPortHasItsPlace() {
        try (Fixture run = new Fixture(FAMILY)) {
            assertEquals(
                    """
                    call 1 query:1:1 grand(tom,W)
                    unify 1 p.pl:4:1 grand(tom,Z)
                    call 2 p.pl:5:5 parent(tom,Y)
                    unify 2 p.pl:1:1 parent(tom,bob)
                    exit 2 p.pl:5:5 parent(tom,bob)
                    call 2 p.pl:6:5 parent(bob,Z)
                    fail 2 p.pl:6:5 parent(bob,Z)
                    redo 2 p.pl:5:5 parent(tom,Y)
                    unify 2 p.pl:2:1 parent(tom,liz)
                    exit 2 p.pl:5:5 parent(tom,liz)
                    call 2 p.pl:6:5 parent(liz,Z)
                    unify 2 p.pl:3:1 parent(liz,ann)
                    exit 2 p.pl:6:5 parent(liz,ann)
                    exit 1 query:1:1 grand(tom,ann)
                    """,
                    run.trace("grand(tom, W)"));
        }
    }

    @Test
    void placesHoldInsideMetaCallsAndAssertedClauses() {
        try (Fixture run = new Fixture(
                """
                q(1).
                t :- maplist(q, [A]),
                     maplist([X]>>(X > 0), [A]),
                     bagof(B, C^(q(B), C = B), _),
                     catch(throw(x), x, true),
                     assertz((r :- q(_))), r.
                """)) {
            String trace = run.trace("t");
            for (String line : List.of(
                    "call 3 p.pl:2:14 q(A)",
                    "call 2 p.pl:2:6 maplist(q,[A])",
                    "call 3 p.pl:3:20 1>0",
                    "call 3 p.pl:4:18 q(B)",
                    "exception 3 p.pl:5:12 throw(x)",
                    "call 3 p.pl:6:20 q(_)")) {
                assertTrue(trace.contains(line + "\n"), line + " in\n" + trace);
            }
        }
    }

    @Test
    void stepsGoOverAndOutInBothDirections() {
        try (Fixture run = new Fixture(FAMILY)) {
            Snapshot call = run.debug("grand(tom, W)", Step.CONTINUE, line(5));
            assertEquals("[X = tom, Y = _, Z = _]", run.variables(call, 0));
            Snapshot exit = run.step(Step.OVER);
            assertEquals("exit 2 p.pl:5:5 parent(tom,bob)", exit.line());
            assertEquals(
                    List.of(false, true, false),
                    run.debugger.variables(exit.time(), 0).join().stream()
                            .map(Variable::changed)
                            .toList());
            assertEquals(2, run.debugger.choicePoints().join().get(0).next().line());
            assertEquals(
                    "Y = bob, N = 3",
                    run.debugger.evaluate(exit.time(), 0, "atom_length(Y, N)").join());
            assertEquals("Z = 1", run.debugger.evaluate(exit.time(), 0, "Z = 1").join());
            assertTrue(run.debugger.code(exit.time(), 0).join().contains("parent/2"));
            assertEquals("exit 1 query:1:1 grand(tom,ann)", run.step(Step.OUT).line());
            assertEquals(call.line(), run.back(Step.CONTINUE).line());
            assertEquals("[X = tom, Y = _, Z = _]", run.variables(call, 0));
            assertEquals("W = ann", run.finish());
        }
    }

    @Test
    void retryAndFailChangeTheRun() {
        try (Fixture run = new Fixture(FAMILY)) {
            run.debug("grand(tom, W)", Step.CONTINUE, line(3));
            assertTrue(run.debugger.retry(2).join());
            assertEquals("call 1 query:1:1 grand(tom,W)", run.pause().line());
            run.step(Step.CONTINUE);
            assertTrue(run.debugger.fail(0).join());
            assertEquals("fail 2 p.pl:6:5 parent(liz,Z)", run.pause().line());
            assertEquals("false", run.finish());
        }
    }

    @Test
    void breakpointsHaveConditionsCountsAndMessages() {
        try (Fixture run = new Fixture(COUNT)) {
            Breakpoint inner = Breakpoint.on(new Breakpoint.Goal(Fixture.FILE, COUNT.indexOf("count(M)") + 2));
            Snapshot at = run.debug(
                    "count(9)", Step.CONTINUE, inner.when("M mod 2 =:= 0").fromHit(2), line(3).logging("at {N}"));
            assertEquals("count(6)", at.top().goal());
            assertEquals(List.of("at 9", "at 8", "at 7"), run.log);
            assertEquals("true", run.finish());
        }
    }

    @Test
    void exceptionsAndDatabaseChangesCanPause() {
        try (Fixture run = new Fixture(
                "t :- assertz(b(1)), assertz(a(1)), catch(throw(no), _, true), catch(atom_length(_, _), _, true).")) {
            Snapshot at = run.debug(
                    "t",
                    Step.CONTINUE,
                    Breakpoint.on(new Breakpoint.Changes(new Indicator("a", 1))),
                    Breakpoint.on(new Breakpoint.Thrown("error(_, _)")));
            assertEquals("assertz(a(1))", at.top().goal());
            assertTrue(run.step(Step.CONTINUE).exception().startsWith("error(instantiation_error"));
            assertEquals("true", run.finish());
        }
    }

    @Test
    void traceAndSpyPointsPause() {
        try (Fixture run = new Fixture(FAMILY + "t :- trace, grand(tom, _).")) {
            run.launch("t");
            assertEquals("grand(tom,Z)", run.pause().top().goal());
            assertEquals("true", run.finish());
            run.engine.succeeds("spy(parent/2)");
            run.launch("grand(tom, W)");
            assertEquals("call 2 p.pl:5:5 parent(tom,Y)", run.pause().line());
        }
    }

    @Test
    void aNormalRunCanBePausedAndThenStopped() throws InterruptedException {
        try (Fixture run = new Fixture("go :- write(x), flush_output, spin.\nspin :- spin.")) {
            run.launch("go");
            while (run.output.toString().isEmpty()) {
                Thread.sleep(5);
            }
            run.debugger.pause();
            assertEquals("spin", run.pause().top().goal());
            run.engine.stop();
            assertTrue(run.outcome
                    .handle((answer, error) -> ((PrologException) error.getCause()).isStopped())
                    .join());
            assertTrue(run.engine.succeeds("true"));
        }
    }

    @Test
    void aLongRunDropsTheStartOfItsHistoryAndKeepsTheRestRight() {
        try (Fixture run = new Fixture("t :- between(1, 600000, N), M is N * 2, M < 0.\nt :-\n nl.")) {
            Snapshot end = run.debug("t", Step.CONTINUE, line(3));
            assertTrue(end.historyStart() > 0 && end.historyEnd() - end.historyStart() >= History.CAPACITY);
            for (long round = 450_000; round < 600_000; round += 9973) {
                run.debugger.goTo(6 * round);
                assertEquals("[M = " + 2 * round + ", N = " + round + "]", run.variables(run.pause(), 0));
            }
        }
    }

    @Test
    void aLongRunSkipsWhatCannotReachABreakpointAndKeepsEveryCaller() {
        try (Fixture run = new Fixture(FAR)) {
            Snapshot at = run.debug("top", Step.CONTINUE, line(5));
            assertTrue(at.skips() && at.historyEnd() < 1.1 * History.CAPACITY);
            assertEquals(
                    List.of("last(1)", "last(1)", "middle", "top"),
                    run.debugger.stack(at.time(), 0, 9).join().stream()
                            .map(Snapshot.Frame::goal)
                            .toList());
            run.back(Step.INTO);
            assertEquals("exit 3 p.pl:4:11 spend(3)", run.back(Step.INTO).line());
            assertEquals("call 3 p.pl:4:11 spend(3)", run.back(Step.INTO).line());
            run.step(Step.CONTINUE);
            assertEquals("call 4 p.pl:5:12 spend(1)", run.step(Step.INTO).line());
            assertEquals("unify 4 p.pl:2:1 spend(1)", run.step(Step.INTO).line());
        }
    }

    @Test
    void aLongRunCanRecordEverything() {
        try (Fixture run = new Fixture(FAR)) {
            run.debugger.setRecordingEverything(true);
            assertFalse(run.debug("top", Step.CONTINUE, line(5)).skips());
            run.back(Step.INTO);
            run.back(Step.INTO);
            assertEquals("exit 4 p.pl:2:25 spend(2)", run.back(Step.INTO).line());
        }
    }

    @Test
    void skippingMissesNoBreakpoint() {
        Breakpoint onLast = Breakpoint.on(new Breakpoint.Calls(new Indicator("last", 1)));
        try (Fixture run =
                new Fixture(FAR + "late :- waste, assertz((made :- last(2))), made.\nfact(a).\nuse :- fact(_).")) {
            assertEquals(
                    "last(2)", run.debug("late", Step.CONTINUE, onLast).top().goal());
            run.finish();
            assertEquals(3, run.debug("waste, use", Step.CONTINUE, line(8)).stackSize());
        }
    }

    @Test
    void aRunThatSkipsTakesNewBreakpoints() {
        try (Fixture run =
                new Fixture(FAR + "loop :- spend(5), loop.\nstart :- waste, write(far), flush_output, loop.")) {
            run.debugger.setBreakpoints(List.of(line(5)));
            run.debugger.start(Step.CONTINUE);
            run.launch("start");
            while (run.output.toString().isEmpty()) {
                Thread.onSpinWait();
            }
            run.debugger.setBreakpoints(List.of(line(1)));
            assertEquals("spend(0)", run.pause().top().goal());
        }
    }

    @Test
    void deepStacksAndLongListsAreShownInPart() {
        try (Fixture run = new Fixture(COUNT)) {
            Snapshot at = run.debug("numlist(1, 1000000, L), count(100000)", Step.CONTINUE, line(1));
            assertEquals(100_002, at.stackSize());
            assertEquals(
                    "count(3)",
                    run.debugger.stack(at.time(), 4, 1).join().get(0).goal());
            Variable list =
                    run.debugger.variables(at.time(), at.stackSize() - 1).join().get(0);
            assertEquals("[1,2,3,4,5,6,7,8,9,10,11,12|...]", list.text());
            assertEquals(
                    "1 = 101",
                    run.debugger
                            .parts(run.debugger.parts(list).join().get(100))
                            .join()
                            .get(0)
                            .toString());
        }
    }

    @Test
    void librariesAreEnteredOnlyOnRequest() {
        try (Fixture run = new Fixture("")) {
            assertEquals(2, run.trace("append([a], [], _)").lines().count());
            run.debugger.setEnteringLibraries(true);
            assertTrue(run.trace("append([a], [], _)").contains("call 2 library(lists):"));
        }
    }

    @Test
    void choicePointsLeadToClausesAndBranchesBetweenAnswers() {
        try (Fixture run = new Fixture(":- dynamic d/1.\nd(1).\nd(2).\nt(X, Y) :- d(X),\n ( Y = a ; Y = b ).")) {
            run.debugger.start(Step.CONTINUE);
            try (Query query = run.engine.query("t(X, Y)")) {
                assertEquals("a", query.next().get("Y").toString());
                assertEquals(
                        List.of(5, 3),
                        run.debugger.choicePoints().join().stream()
                                .map(choice -> choice.next().line())
                                .toList());
                assertEquals(
                        "X = 1",
                        run.debugger
                                .evaluate(
                                        run.debugger
                                                .latest()
                                                .join()
                                                .orElseThrow()
                                                .time(),
                                        0,
                                        "X > 0")
                                .join());
                assertEquals("b", query.next().get("Y").toString());
            }
        }
    }

    @Test
    void aFaultyEvaluationLeavesTheRunAsItWas() {
        try (Fixture run = new Fixture("t(X) :- catch(throw(mine), X, true).")) {
            Snapshot at = run.debug("t(X)", Step.CONTINUE, Breakpoint.on(new Breakpoint.Thrown("_")));
            assertEquals(
                    "raised other",
                    run.debugger.evaluate(at.time(), 0, "throw(other)").join());
            assertTrue(run.debugger.evaluate(at.time(), 0, "foo(").join().contains("syntax_error"));
            assertEquals(
                    "raised time_limit_exceeded",
                    run.debugger.evaluate(at.time(), 0, "repeat, fail").join());
            assertEquals("X = mine", run.finish());
        }
    }
}
