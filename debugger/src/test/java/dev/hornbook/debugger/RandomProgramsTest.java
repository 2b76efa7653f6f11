package dev.hornbook.debugger;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hornbook.engine.RandomProgram;
import dev.hornbook.engine.Setting;
import dev.hornbook.engine.syntax.Operators;
import dev.hornbook.engine.syntax.Parser;
import dev.hornbook.engine.syntax.ReadOptions;
import dev.hornbook.engine.term.Dialect;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Var;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;

class RandomProgramsTest {
    private static final int PROGRAMS = 40;

    @Test
    void aDebugRunPrintsWhatANormalRunPrints() {
        for (int seed = 0; seed < PROGRAMS; seed++) {
            String program = new RandomProgram(seed).text();
            Setting setting = Setting.values()[seed % Setting.values().length];
            assertEquals(
                    output(program, Setting.INTERPRETED, false),
                    output(program, setting, true),
                    setting + "\n" + program);
        }
    }

    @Test
    void tablesAndCleanUpsWorkAsInANormalRun() {
        try (Fixture run = new Fixture(
                """
                :- table path/2.
                path(X, Y) :- path(X, Z), edge(Z, Y).
                path(X, Y) :- edge(X, Y).
                edge(a, b). edge(b, c). edge(c, a).
                """)) {
            run.debugger.startUnattended();
            run.engine.succeeds(
                    "setof(Y, path(a, Y), L), print(L), setup_call_cleanup(true, edge(a, _), write(done)), write(after)");
            assertEquals("[a,b,c]doneafter", run.output.toString());
        }
    }

    @Test
    void goingBackShowsTheSameStatesAndEverySpanIsItsGoal() {
        for (int seed = 0; seed < PROGRAMS; seed++) {
            try (Fixture run = new Fixture(new RandomProgram(seed).text())) {
                List<String> states = new ArrayList<>();
                Snapshot at = run.debug(RandomProgram.query(RandomProgram.PREDICATES - 1, "A") + ", nl", Step.INTO);
                for (; states.size() < 150 && !at.top().goal().equals("nl"); at = run.step(Step.INTO)) {
                    states.add(state(run, at));
                    Term written = read(at.top().span().text());
                    assertTrue(
                            written instanceof Var
                                    || Objects.equals(
                                            Indicator.of(written),
                                            Indicator.of(read(at.top().goal()))),
                            at.line());
                }
                String printed = run.output.toString();
                for (int i = states.size() - 1; i >= 0; i--) {
                    assertEquals(states.get(i), state(run, run.back(Step.INTO)), "seed " + seed);
                }
                assertEquals(printed, run.output.toString());
            }
        }
    }

    private static Term read(String text) {
        return Parser.parseTerm(text, ReadOptions.of(Dialect.SWI, Operators.standard(Dialect.SWI)));
    }

    private static String state(Fixture run, Snapshot at) {
        return at.line()
                + run.variables(at, 0)
                + run.debugger.stack(at.time(), 0, 20).join();
    }

    private static String output(String program, Setting setting, boolean debug) {
        try (Fixture run = new Fixture(program, setting.builder())) {
            for (int predicate = 0; predicate < RandomProgram.PREDICATES; predicate++) {
                if (debug) {
                    run.debugger.startUnattended();
                }
                run.engine.succeeds(RandomProgram.query(predicate, "A"));
            }
            return run.output.toString();
        }
    }

    @Test
    void aVariableThatIsBoundToACutStillCuts() {
        try (Fixture run = new Fixture("t :- Z = !, forall(call((member(X, [1, 2]), Z)), write(X)).")) {
            run.debugger.startUnattended();
            run.engine.succeeds("t");
            assertEquals("1", run.output.toString());
        }
    }
}
