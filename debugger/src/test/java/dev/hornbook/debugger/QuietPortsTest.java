package dev.hornbook.debugger;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertIterableEquals;

import dev.hornbook.engine.RandomProgram;
import dev.hornbook.engine.Setting;
import dev.hornbook.engine.Tracing;
import dev.hornbook.engine.debug.Activation;
import dev.hornbook.engine.debug.Moment;
import dev.hornbook.engine.debug.Tracer;
import dev.hornbook.engine.term.Indicator;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Native code passes the ports that nobody waits for. The interpreter passes them all in Java. */
class QuietPortsTest {
    private static final String PROGRAM =
            """
            :- use_module(library(clpfd)).
            go(N) :- between(1, N, I), round(I), fail.
            go(_) :- done.
            round(I) :- pick(X), X > 1, !, T = t(0), setarg(1, T, X), ( pick(Y), setarg(1, T, Y), Y > 2 ; true ),
                findall(Z, pick(Z), _), freeze(W, pick(_)), b_setval(v, I), W = I, same(T, _).
            round(_).
            pick(1). pick(2). pick(3).
            same(X, X).
            bounded(X) :- X in 1..3, ( pick(Y), X #> Y + 1, fail ; true ), same(X, _).
            done.
            """;

    @Test
    void theHistoryIsTheSame() {
        assertSameHistory(PROGRAM, "go(25), forall(between(1, 4, _), bounded(_))");
        for (int seed = 0; seed < 12; seed++) {
            assertSameHistory(new RandomProgram(seed).text(), RandomProgram.query(RandomProgram.PREDICATES - 1, "A"));
        }
    }

    @Test
    void aBreakpointThatIsSetAtAPauseHoldsAtASiteThatWasQuiet() {
        try (Fixture run = new Fixture(PROGRAM, Setting.COMPILED.builder())) {
            run.debug("go(5), go(5)", Step.CONTINUE, Breakpoint.on(new Breakpoint.Calls(new Indicator("done", 0))));
            run.debugger.setBreakpoints(List.of(Breakpoint.on(new Breakpoint.Calls(new Indicator("same", 2)))));
            assertEquals("same(t(3),_)", run.step(Step.CONTINUE).top().goal().replaceAll("_\\d+", "_"));
            assertEquals("exit 2 p.pl:2:28 round(1)", run.step(Step.OUT).line());
        }
    }

    private static void assertSameHistory(String program, String goal) {
        assertIterableEquals(
                history(program, goal, Setting.INTERPRETED), history(program, goal, Setting.COMPILED), program);
    }

    private static List<String> history(String program, String goal, Setting setting) {
        try (Fixture run = new Fixture(program, setting.builder())) {
            run.debugger.startUnattended();
            run.engine.succeeds(goal);
            List<String> lines =
                    new Tracing(run.engine).submit(QuietPortsTest::lines).join();
            run.debugger.profile().join().predicates().forEach(row -> lines.add(row.toString()));
            return lines;
        }
    }

    private static List<String> lines(Tracer tracer) {
        List<String> lines = new ArrayList<>();
        for (long time = tracer.history.start(); time < Math.min(5000, tracer.history.end()); time++) {
            Moment moment = tracer.history.at(time);
            Activation top = moment.top();
            StringBuilder line = new StringBuilder(moment.line(5) + " " + moment.previous() + " " + top.called());
            line.append(moment.hasAlternatives()).append(moment.failedConstraint());
            top.variables()
                    .forEach((name, value) ->
                            line.append(top.text(value, 5)).append('@').append(value.boundAt()));
            lines.add(line.toString().replaceAll("_\\d+", "_"));
        }
        return lines;
    }
}
