package dev.hornbook.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EmbeddingTest {
    @Test
    void parametersAreValuesAndNeverText() {
        try (Engine engine = Engine.builder().build();
                Query query = engine.query(
                        "member(X, L), atom_length(A, N)",
                        Map.of("L", List.of(1L << 40, List.of(2.5)), "A", "'), halt. %"))) {
            Answer first = query.next();
            assertEquals(1L << 40, first.get("X", Long.class));
            assertEquals(11, first.get("N", Integer.class));
            assertThrows(ClassCastException.class, () -> first.get("X", String.class));
            assertEquals(List.of(2.5), query.next().get("X", List.class));
            assertFalse(query.mayHaveMore());
            assertNull(query.next());
        }
    }

    @Test
    void queriesNestAndAnOlderOneClosesTheNewer() {
        try (Engine engine = Engine.builder().build()) {
            Query outer = engine.query("member(X, [a, b])");
            outer.next();
            Query inner = engine.query("between(1, inf, N), garbage_collect");
            assertEquals("N = 1", inner.next().toString());
            assertEquals("X = b", outer.next().toString());
            assertNull(inner.next());
        }
    }

    @Test
    void aTimeLimitCannotBeCaught() {
        try (Engine engine = Engine.builder().timeLimit(Duration.ofSeconds(1)).build()) {
            PrologException late =
                    assertThrows(PrologException.class, () -> engine.once("repeat, catch(fail, _, true), fail"));
            assertTrue(late.ball().isAtom("time_limit_exceeded"));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "between(1, inf, N), assertz(f(N)), fail",
                "findall(N, between(1, inf, N), _)",
                "assertz((g(N, L) :- atom_concat(a, N, A), M is N + 1, g(M, [A|L]))), g(0, [])",
                "assertz((d(N) :- d(f(N)), true(N))), d(0)",
                "length(_, 1000000000)",
                "X is 10 ** (10 ** 10)"
            })
    void fillingAnyMemoryIsAResourceErrorAndTheEngineLivesOn(String goal) {
        try (Engine engine =
                Engine.builder().stackLimit(16 << 20).programLimit(8 << 20).build()) {
            assertTrue(engine.succeeds("catch((" + goal + "), error(resource_error(_), _), true)"));
            assertEquals(
                    "X = [a, b]",
                    engine.once("append([a], [b], X)").orElseThrow().toString());
        }
    }

    @Test
    void enginesOnDifferentThreadsDoNotMeet() {
        List<String> answers = IntStream.range(0, 4)
                .parallel()
                .mapToObj(i -> {
                    try (Engine engine = Engine.builder().build()) {
                        engine.succeeds("forall(between(1, 5000, _), assertz(mine(%d))), op(%d, xfy, ^^)"
                                .formatted(i, 200 + i));
                        return engine.once("setof(_X, mine(_X), L), current_op(P, _, ^^)")
                                .orElseThrow()
                                .lines(0, false)
                                .toString();
                    }
                })
                .toList();
        assertEquals(
                IntStream.range(0, 4)
                        .mapToObj(i -> "[L = [%d], P = %d]".formatted(i, 200 + i))
                        .toList(),
                answers);
    }
}
