package dev.hornbook.debugger;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.hornbook.engine.term.Indicator;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The variables of a breakpoint on a predicate. */
class CallArgumentsTest {
    private static final String PROGRAM =
            """
            go :- N = 99, sum([1, 5, 2], 0, _), other(N).
            other(K) :- sum([7], K, _).
            sum([], N, N).
            sum([H|T], N, Sum) :- M is N + H, sum(T, M, Sum).
            pick(left, X, _) :- X > 0.
            pick(right, _, X) :- X > 0.
            word(W) --> [W].
            end.
            """;

    private static Breakpoint on(String name, int arity) {
        return Breakpoint.on(new Breakpoint.Calls(new Indicator(name, arity)));
    }

    private static List<String> logged(String goal, Breakpoint breakpoint) {
        try (Fixture run = new Fixture(PROGRAM)) {
            run.debug(goal + ", end", Step.CONTINUE, breakpoint, on("end", 0));
            run.finish();
            return run.log;
        }
    }

    @Test
    void theHeadsNameTheArgumentsAtEveryCallSite() {
        assertEquals(
                List.of("1 0", "5 1", "2 6", "_ 8", "7 99", "_ 106"),
                logged("go", on("sum", 3).logging("{H} {N}")));
    }

    @Test
    void aConditionAboutAPartThatTheCallLacksIsFalse() {
        assertEquals(
                List.of("[5,2]", "[7]"), logged("go", on("sum", 3).when("H > 4").logging("{Arg1}")));
    }

    @Test
    void theHeadThatFitsDecides() {
        assertEquals(
                List.of("1", "4"),
                logged("pick(left, 1, 2), pick(right, 3, 4)", on("pick", 3).logging("{X}")));
    }

    @Test
    void grammarRulesAndBuiltInsHavePositions() {
        assertEquals(
                List.of("a [a]"), logged("phrase(word(a), [a])", on("word", 3).logging("{W} {Arg2}")));
        assertEquals(List.of("99+7"), logged("go", on("is", 2).when("Arg2 > 50").logging("{Arg2}")));
    }

    @Test
    void aConditionHoldsInBothDirections() {
        try (Fixture run = new Fixture(PROGRAM)) {
            Snapshot first = run.debug("go", Step.CONTINUE, on("sum", 3).when("N > 0, T = [_]"), on("other", 1));
            assertEquals("sum([5,2],1,Sum)", first.top().goal());
            assertEquals("other(99)", run.step(Step.CONTINUE).top().goal());
            assertEquals(first.time(), run.back(Step.CONTINUE).time());
        }
    }
}
