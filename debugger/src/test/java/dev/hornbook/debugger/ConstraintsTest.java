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
            assertEquals("[X = _ in 1..3]", run.variables(at, 0));
            assertEquals("false", run.finish());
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
            assertEquals("X = 1", run.back(Step.INTO).top().span().text());
            assertEquals("Y = 1", run.finish());
        }
    }
}
