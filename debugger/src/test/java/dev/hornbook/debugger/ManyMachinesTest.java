package dev.hornbook.debugger;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ManyMachinesTest {
    private static final String PROGRAM =
            """
     in_thread(X) :- thread_create(outer(7), T), thread_join(T), X = done.
     in_engine(X) :- engine_create(done, outer(7), E), engine_next(E, X).
     outer(N) :- M is N * 6, inner(M), true.
     inner(M) :-
         M > 0.
     """;

    @ParameterizedTest
    @ValueSource(strings = {"in_thread(X)", "in_engine(X)"})
    void aBreakpointPausesWithTheStackOfItsOwnMachine(String goal) {
        try (Fixture run = new Fixture(PROGRAM)) {
            Snapshot at = run.debug(goal, Step.CONTINUE, Breakpoint.on(new Breakpoint.Line(Fixture.FILE, 5)));
            assertEquals("42>0", at.top().goal());
            assertEquals(3, at.top().depth());
            assertTrue(
                    run.variables(at, 1).contains("42") && run.variables(at, 1).contains("7"));
            assertEquals("inner(42)", run.back(Step.INTO).top().goal());
            assertEquals("X = done", run.finish());
        }
    }
}
