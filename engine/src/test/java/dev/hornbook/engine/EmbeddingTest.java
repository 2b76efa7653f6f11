package dev.hornbook.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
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
    void openQueriesGoOnInAnyOrder() {
        try (Engine engine = Engine.builder().build()) {
            Query outer = engine.query("member(X, [a, b])");
            outer.next();
            Query inner = engine.query("between(1, inf, N), garbage_collect");
            assertEquals("N = 1", inner.next().toString());
            assertEquals("X = b", outer.next().toString());
            assertEquals(2, inner.next().get("N", int.class));
            assertNull(outer.next());
            assertEquals(3L, inner.next().get("N", long.class));
        }
    }

    @Test
    void openQueriesShareTheirGlobalVariables() {
        try (Engine engine = Engine.builder().build()) {
            Query counting = engine.query("nb_setval(n, s(0)), repeat, nb_getval(n, N)");
            assertEquals("N = s(0)", counting.next().toString());
            Query changing = engine.query("nb_getval(n, Old), nb_setval(n, s(Old)), repeat");
            assertEquals("Old = s(0)", changing.next().toString());
            assertEquals("N = s(s(0))", counting.next().toString());
        }
    }

    @Test
    void everyCallerGetsItsOwnAnswers() throws Exception {
        ExecutorService callers = Executors.newFixedThreadPool(4);
        try (Engine engine = Engine.builder().build()) {
            List<Callable<Integer>> work = new ArrayList<>();
            for (int i = 0; i < 200; i++) {
                int n = i;
                work.add(() -> {
                    int sum = engine.once("member(X, [" + n + ", no])")
                            .orElseThrow()
                            .get("X", int.class);
                    try (Query query = engine.query("between(1, 3, K), X is K * N", Map.of("N", n))) {
                        for (Answer answer = query.next(); answer != null; answer = query.next()) {
                            sum += answer.get("X", int.class);
                        }
                    }
                    return sum;
                });
            }
            int n = 0;
            for (Future<Integer> sum : callers.invokeAll(work)) {
                assertEquals(7 * n++, sum.get());
            }
        } finally {
            callers.shutdown();
        }
    }

    @Test
    void aCheckpointRepeatsARunAndLeavesNoTrace() {
        try (Engine engine = Engine.builder().build()) {
            engine.succeeds("assertz(at(hall)), assertz(at(last)), nb_setval(moves, 0), flag(turn, _, 5)");
            String move =
                    "once(retract(at(From))), asserta(at(to(From))), assertz(fresh(1)), nb_getval(moves, M), N is M + 1,"
                            + " nb_setval(moves, N), flag(turn, T, T + 1), random(R)";
            String state = "findall(P, at(P), Ps), findall(F, fresh(F), Fs), nb_getval(moves, M), flag(turn, T, T)";
            try (Checkpoint checkpoint = Checkpoint.take(engine)) {
                String first = engine.once(move).orElseThrow().toString();
                String after = engine.once(state).orElseThrow().toString();
                for (int i = 0; i < 2; i++) {
                    checkpoint.rewind();
                    assertEquals(first, engine.once(move).orElseThrow().toString());
                    engine.succeeds(move);
                    checkpoint.restore();
                    assertEquals(after, engine.once(state).orElseThrow().toString());
                }
            }
        }
    }

    @Test
    void aGuardCanRefuseEffectsOutside() {
        try (Engine engine = Engine.builder().build()) {
            Checkpoint.guard(engine, effect -> false);
            for (String goal : List.of(
                    "open('never.txt', write, _)",
                    "shell(true, _)",
                    "make_directory(never)",
                    "java_new('java.lang.Object', [], _)")) {
                assertTrue(
                        engine.succeeds("catch((" + goal
                                + ", fail), error(permission_error(perform, outside_effect, _), _), true)"),
                        goal);
            }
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
