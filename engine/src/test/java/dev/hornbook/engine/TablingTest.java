package dev.hornbook.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

class TablingTest {
    private static final int NODES = 9;
    private static final int FAR = 1000;
    private static final String RULES =
            """
            :- table left/2, right/2, double/2, cost(_, _, min), onward(_, _, min).
            :- dynamic edge/3.
            left(X, Y) :- left(X, Z), edge(Z, Y, _).
            left(X, Y) :- edge(X, Y, _).
            right(X, Y) :- edge(X, Z, _), ( Y = Z ; right(Z, Y) ).
            double(X, Y) :- double(X, Z), double(Z, Y).
            double(X, Y) :- edge(X, Y, _).
            cost(X, Y, C) :- edge(X, Y, C).
            cost(X, Y, C) :- cost(X, Z, A), edge(Z, Y, B), C is A + B.
            onward(X, Y, C) :- edge(X, Z, A), ( Y = Z, C = A ; onward(Z, Y, B), C is A + B ).
            """;

    @Property(tries = 40, seed = "11", shrinking = ShrinkingMode.OFF)
    void pathsAgreeWithFloydAndWarshall(@ForAll long seed, @ForAll Setting setting) {
        Random random = new Random(seed);
        int[][] distance = new int[NODES][NODES];
        Arrays.stream(distance).forEach(row -> Arrays.fill(row, FAR));
        StringBuilder program = new StringBuilder(RULES);
        for (int edges = random.nextInt(2 * NODES); edges > 0; edges--) {
            int from = random.nextInt(NODES);
            int to = random.nextInt(NODES);
            int cost = 1 + random.nextInt(9);
            distance[from][to] = Math.min(distance[from][to], cost);
            program.append("edge(%d, %d, %d).\n".formatted(from, to, cost));
        }
        List<String> pairs = new ArrayList<>();
        List<String> costs = new ArrayList<>();
        for (int via = 0; via <= NODES; via++) {
            for (int cell = 0; cell < NODES * NODES; cell++) {
                int from = cell / NODES;
                int to = cell % NODES;
                if (via < NODES) {
                    distance[from][to] = Math.min(distance[from][to], distance[from][via] + distance[via][to]);
                } else if (distance[from][to] < FAR) {
                    pairs.add(from + "-" + to);
                    costs.add(from + "-" + to + "-" + distance[from][to]);
                }
            }
        }
        try (Engine engine = setting.builder().build()) {
            engine.consult(Path.of("graph.pl"), program.toString());
            for (String start : List.of("between(0, 8, _X)", "true")) {
                for (String name : List.of("left", "right", "double")) {
                    assertEquals("L = " + pairs, all(engine, "_X-_Y", start + ", " + name + "(_X, _Y)"), name);
                }
                for (String name : List.of("cost", "onward")) {
                    assertEquals("L = " + costs, all(engine, "_X-_Y-_C", start + ", " + name + "(_X, _Y, _C)"), name);
                }
            }
        }
    }

    @Example
    void loadingAFileAgainDropsTheTables() {
        try (Engine engine = Engine.builder().build()) {
            engine.consult(Path.of("rules.pl"), ":- table p/1.\np(X) :- q(X).");
            for (String value : List.of("old", "new")) {
                engine.consult(Path.of("facts.pl"), "q(" + value + ").");
                assertEquals("L = [" + value + "]", all(engine, "_X", "p(_X)"));
            }
        }
    }

    private static String all(Engine engine, String template, String goal) {
        return engine.once("findall(%s, (%s), _L), msort(_L, L)".formatted(template, goal))
                .orElseThrow()
                .toString();
    }

    /** Random ground programs, against the alternating fixpoint. */
    @Test
    void negationFollowsTheWellFoundedModel() {
        Random random = new Random(7);
        for (int round = 0; round < 150; round++) {
            int atoms = 2 + random.nextInt(7);
            List<int[]> rules = new ArrayList<>();
            StringBuilder text = new StringBuilder(":- table a/1.\na(0).\n");
            for (int count = 1 + random.nextInt(2 * atoms); count > 0; count--) {
                int[] rule = random.ints(1 + random.nextInt(4), 1, atoms + 1).toArray();
                text.append("a(").append(rule[0]).append(") :- true");
                for (int i = 1; i < rule.length; i++) {
                    text.append(random.nextBoolean() ? ", a(" + rule[i] + ")" : ", tnot(a(" + -(rule[i] *= -1) + "))");
                }
                text.append(".\n");
                rules.add(rule);
            }
            Set<Integer> certain = Set.of();
            for (int step = 0; step <= atoms; step++) {
                certain = consequences(rules, consequences(rules, certain));
            }
            Set<Integer> possible = consequences(rules, certain);
            try (Engine engine = Engine.builder()
                    .mode(round % 2 == 0 ? Mode.INTERPRET : Mode.COMPILE)
                    .build()) {
                engine.consult(Path.of("model.pl"), text.toString());
                for (int atom = 1; atom <= atoms; atom++) {
                    assertEquals(
                            certain.contains(atom) ? "true" : possible.contains(atom) ? "undefined" : "false",
                            engine.once("a(" + atom + ")").map(Answer::toString).orElse("false"),
                            text + "a(" + atom + ")");
                }
            }
        }
    }

    /** The least model, if just the assumed atoms refute a negation. */
    private static Set<Integer> consequences(List<int[]> rules, Set<Integer> assumed) {
        Set<Integer> model = new HashSet<>();
        for (int step = 0; step < rules.size(); step++) {
            for (int[] rule : rules) {
                if (Arrays.stream(rule)
                        .skip(1)
                        .allMatch(literal -> literal > 0 ? model.contains(literal) : !assumed.contains(-literal))) {
                    model.add(rule[0]);
                }
            }
        }
        return model;
    }
}
