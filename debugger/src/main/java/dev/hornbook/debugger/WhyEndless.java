package dev.hornbook.debugger;

import dev.hornbook.engine.debug.History;
import dev.hornbook.engine.debug.Moment;
import dev.hornbook.engine.debug.Port;
import dev.hornbook.engine.debug.Site;
import dev.hornbook.engine.debug.Tracer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds what a run kept doing: a cycle of calls on the stack, else the goals of a loop by failure. */
final class WhyEndless {
    private static final int MAX_SHOWN = 8;
    private static final int ROUNDS = 3;
    private static final int RECENT_PORTS = 2000;

    private WhyEndless() {}

    static Explanation explain(Tracer tracer) {
        List<Tracer.Running> stack = tracer.lastStack();
        List<Explanation.Line> lines = new ArrayList<>();
        Map<Site, List<Integer>> rows = new LinkedHashMap<>();
        for (int i = 0; i < stack.size(); i++) {
            rows.computeIfAbsent(stack.get(i).site(), unused -> new ArrayList<>())
                    .add(i);
        }
        // The outermost of the repeating goals: those above it may be a recursion that would have ended.
        List<Integer> repeated = rows.values().stream()
                .filter(places -> places.size() >= ROUNDS)
                .max(Comparator.comparingInt(places -> places.get(places.size() - 1)))
                .orElse(null);
        if (repeated == null) {
            return new Explanation(loop(tracer.history), List.of());
        }
        int inner = repeated.get(0);
        String innermost = shape(stack.get(inner).goal());
        // In a graph with a cycle, the same goal comes back only after several rounds.
        Optional<Integer> again = repeated.stream()
                .skip(1)
                .filter(row -> !innermost.contains("...")
                        && shape(stack.get(row).goal()).equals(innermost))
                .findFirst();
        int outer = again.orElse(repeated.get(1));
        lines.add(new Explanation.Line(
                0, "These calls repeat, and the stack was " + stack.get(0).depth() + " deep:", null, -1));
        for (int i = outer; i >= inner; i--) {
            Tracer.Running call = stack.get(i);
            if (outer - i < MAX_SHOWN || i == inner) {
                lines.add(new Explanation.Line(
                        1, call.goal() + " at " + call.site().place(), call.site().span, -1));
            }
        }

        lines.add(new Explanation.Line(
                0,
                again.isPresent()
                        ? "The goal comes back unchanged, so no round gets nearer to an end."
                        : "The arguments change, but reach no clause that ends the recursion.",
                null,
                -1));
        return new Explanation(lines, List.of());
    }

    private static String shape(String goal) {
        return goal.replaceAll("\\b_\\d+", "_");
    }

    private static List<Explanation.Line> loop(History history) {
        Map<Site, Moment> redone = new LinkedHashMap<>();
        for (long time = Math.max(history.start(), history.end() - RECENT_PORTS); time < history.end(); time++) {
            Moment moment = history.at(time);
            if (moment.port() == Port.REDO || moment.port() == Port.FAIL) {
                redone.put(moment.site(), moment);
            }
        }
        List<Explanation.Line> lines = new ArrayList<>();
        if (redone.isEmpty() && history.holds(history.end() - 1)) {
            Moment last = history.at(history.end() - 1);
            return List.of(new Explanation.Line(
                    0,
                    "No calls repeat. The run was in " + last.goal(Views.DEPTH) + " at "
                            + last.site().place(),
                    last.site().span,
                    last.time()));
        }
        lines.add(new Explanation.Line(
                0,
                redone.isEmpty() ? "Nothing was recorded." : "The run keeps backtracking between these goals:",
                null,
                -1));
        redone.values().stream()
                .sorted(Comparator.comparingInt(moment -> moment.site().index))
                .limit(MAX_SHOWN)
                .forEach(moment -> lines.add(new Explanation.Line(
                        1,
                        moment.goal(Views.DEPTH) + " at " + moment.site().place()
                                + (moment.port() == Port.REDO ? " is asked for another answer" : " fails"),
                        moment.site().span,
                        moment.time())));
        return lines;
    }
}
