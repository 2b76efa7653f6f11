package dev.hornbook.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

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
}
