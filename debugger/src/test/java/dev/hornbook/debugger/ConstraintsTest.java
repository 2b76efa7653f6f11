package dev.hornbook.debugger;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class ConstraintsTest {
    private static final String DOMAINS = ":- use_module(library(clpfd)).\nd(X) :- X in 1..3,\nX #> 5.";

    @Test
    void aVariableShowsItsDomainAtAPause() {
        try (Fixture run = new Fixture(DOMAINS)) {
            Snapshot at = run.debug("d(_)", Step.CONTINUE, Breakpoint.on(new Breakpoint.Line(Fixture.FILE, 3)));
            assertEquals("[X in 1..3]", run.variables(at, 0));
            assertEquals("false", run.finish());
        }
    }

    @Test
    void aVariableShowsTheGoalsThatWaitOnIt() {
        assertEquals("[X = _, dif(X,a), dif(X,Y), Y = _, dif(Y,X)]", variablesAfter("dif(X, a), dif(X, Y)"));
        assertEquals(
                "[X = _, freeze(X,write(X)), freeze(X,(nl,nl))]",
                variablesAfter("freeze(X, write(X)), freeze(X, (nl, nl))"));
        assertEquals("[X = 1, Y = _, when(ground(1+Y),nl)]", variablesAfter("when(ground(X+Y), nl), X = 1"));
        assertEquals("[X in 1..3, freeze(X,nl)]", variablesAfter("X in 1..3, freeze(X, nl)"));
        assertEquals("[X = _, dif(f(X,Y),f(1,2)), Y = _, dif(f(X,Y),f(1,2))]", variablesAfter("dif(X-Y, 1-2)"));
        assertTrue(variablesAfter("numlist(1, 50, L), maplist(dif(X), L)").endsWith("dif(X,10), ...]"));
    }

    @Test
    void goalsThatAreDoneWithShowOnlyWhenLookingBack() {
        try (Fixture run = new Fixture("d :- when((nonvar(X) ; nonvar(Y)), true),\nX = 1,\nvar(Y).")) {
            Snapshot before = run.debug("d", Step.CONTINUE, line(2), line(3));
            assertEquals("[Y = _, X = 1]", run.variables(run.step(Step.CONTINUE), 0));
            assertTrue(run.variables(before, 0).endsWith("Y = _, when((nonvar(X);nonvar(Y)),true)]"));
        }
    }

    private static Breakpoint line(int line) {
        return Breakpoint.on(new Breakpoint.Line(Fixture.FILE, line));
    }

    private static String variablesAfter(String goals) {
        try (Fixture run = new Fixture(":- use_module(library(clpfd)).\nd :- " + goals + ",\nnl.")) {
            return run.variables(run.debug("d", Step.CONTINUE, line(3)), 0);
        }
    }

    @Test
    void theConstraintThatFailsIsBlamed() {
        try (Fixture run = new Fixture(DOMAINS)) {
            assertTrue(run.why("d(_)").contains("#>5 failed at p.pl:3:1"));
        }
    }

    @Test
    void wokenAndTabledClausesArePausedInAndSteppedBackFrom() {
        try (Fixture run = new Fixture(":- table t/1.\nt(X) :- freeze(X, say(X)), X = 1.\nsay(_).")) {
            Snapshot at = run.debug("t(Y)", Step.CONTINUE, Breakpoint.on(new Breakpoint.Line(Fixture.FILE, 3)));
            assertEquals("say(1)", at.top().goal());
            assertEquals("say(X)", run.back(Step.INTO).top().span().text());
            assertEquals("X = 1", run.back(Step.INTO).top().span().text());
            assertEquals("Y = 1", run.finish());
        }
    }

    @Test
    void domainsAreAsTheyWereWhenLookingBack() {
        try (Fixture run =
                new Fixture(":- use_module(library(clpfd)).\nd :- X in 1..9, Y #> 0, X #\\= 4, Y #\\= 100,\nX = 2.")) {
            Snapshot at = run.debug("d", Step.CONTINUE, Breakpoint.on(new Breakpoint.Line(Fixture.FILE, 3)));
            run.step(Step.OVER);
            assertEquals("[X in 1..3\\/5..9, Y in 1..99\\/101..sup]", run.variables(at, 0));
            assertEquals(
                    "[X in 1..9, Y in 1..sup]",
                    run.debugger.variables(at.time() - 4, 0).join().toString());
            run.finish();
        }
    }

    @Test
    void theEmptiedDomainIsNamed() {
        try (Fixture run = new Fixture(DOMAINS)) {
            String why = run.why("d(_)");
            assertTrue(why.contains("the constraint X#>=6 left no value for X, whose domain was 1..3"), why);
            why = run.why("X in 1..3, Y in 5..9, X #> Y");
            assertTrue(why.contains("before this goal: X in 1..3, Y in 5..9"), why);
            why = run.why("X in 1..3, X = 7");
            assertTrue(why.contains("the constraint 7 in 1..3 cannot hold"), why);
        }
    }

    @Test
    void aWokenGoalIsCalledWhereItIsWritten() {
        try (Fixture run = new Fixture("w(X) :- freeze(X, X > 0),\nwhen(ground(X), integer(X)).")) {
            String trace = run.trace("w(X), X = 1");
            assertTrue(trace.contains("call 2 p.pl:1:19 1>0") && trace.contains("call 2 p.pl:2:17 integer(1)"), trace);
        }
    }

    @Test
    void wrappersShowNeitherInResidualGoalsNorInErrors() {
        try (Fixture run = new Fixture("w(X) :- freeze(X, (a, maplist(b, []))), when(ground(X), c).")) {
            for (String goal : new String[] {
                "w(_X), copy_term(_X, x, G)", "w(_X), frozen(_X, G)", "catch(call([a,b]>>foo, a), error(E, _), true)"
            }) {
                run.debugger.startUnattended();
                String answer = run.engine.once(goal).orElseThrow().toString();
                assertTrue(
                        !answer.contains("traced") && (answer.contains("a, maplist(b, [])") || answer.contains("foo")),
                        answer);
            }
        }
    }

    @Test
    void aRuleShowsItsActiveConstraintAndTheStoreAsItWas() {
        try (Fixture run = new Fixture(
                """
                :- use_module(library(chr)).
                :- chr_constraint n/1, sum/1.
                n(X), sum(Y) <=> X > 0 | Z is X + Y, sum(Z).
                """)) {
            Snapshot at = run.debug("n(0), sum(1), n(2)", Step.INTO);
            while (!at.line().endsWith("2>0")) {
                at = run.step(Step.INTO);
            }
            Snapshot guard = at;
            assertEquals("n/1", guard.top().clause());
            assertEquals("unify 1 p.pl:3:1 n(2)", run.back(Step.INTO).line());
            while (!at.line().endsWith("sum(3)")) {
                at = run.step(Step.INTO);
            }
            assertEquals("[Z = 3, X = 2, Y = 1, store 1 = n(0)]", run.variables(at, 0));
            assertEquals("[X = 2, Y = 1, Z = _, store 1 = n(0), store 2 = sum(1)]", run.variables(guard, 0));
        }
    }
}
