package dev.hornbook.ide.callgraph;

import dev.hornbook.project.analysis.editing.CallGraph;
import dev.hornbook.project.analysis.index.Symbol;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Puts the predicates of a call graph into columns, each one column to the right of its nearest caller. */
final class GraphLayout {
    private GraphLayout() {}

    static List<List<Symbol>> columns(CallGraph graph) {
        Map<Symbol, List<Symbol>> callees = new HashMap<>();
        Set<Symbol> called = new HashSet<>();
        for (CallGraph.Call call : graph.calls()) {
            if (!call.caller().equals(call.callee())) {
                callees.computeIfAbsent(call.caller(), caller -> new ArrayList<>())
                        .add(call.callee());
                called.add(call.callee());
            }
        }
        // Those that nobody calls start a tree. What is left over lies on a ring, which starts anywhere.
        List<List<Symbol>> starts = new ArrayList<>();
        starts.add(graph.predicates().stream()
                .filter(each -> !called.contains(each))
                .toList());
        graph.predicates().forEach(each -> starts.add(List.of(each)));
        List<List<Symbol>> columns = new ArrayList<>();
        Set<Symbol> placed = new HashSet<>();
        for (List<Symbol> start : starts) {
            List<Symbol> next = start.stream().filter(placed::add).toList();
            for (int depth = 0; !next.isEmpty(); depth++) {
                if (depth == columns.size()) {
                    columns.add(new ArrayList<>());
                }
                columns.get(depth).addAll(next);
                next = next.stream()
                        .flatMap(each -> callees.getOrDefault(each, List.of()).stream())
                        .filter(placed::add)
                        .toList();
            }
        }
        return columns;
    }

    /** The first predicates of a file, and the calls that lead to or from them, up to a number of predicates. */
    static CallGraph around(CallGraph graph, Path file, int most) {
        Set<Symbol> own = graph.predicates().stream()
                .filter(each -> each.span().source().name().equals(file.toString()))
                .limit(most)
                .collect(Collectors.toCollection(LinkedHashSet::new));
        Set<Symbol> shown = new LinkedHashSet<>(own);
        for (CallGraph.Call call : graph.calls()) {
            if (shown.size() < most && (own.contains(call.caller()) || own.contains(call.callee()))) {
                shown.add(call.caller());
                shown.add(call.callee());
            }
        }
        return new CallGraph(
                List.copyOf(shown),
                graph.calls().stream()
                        .filter(call -> shown.contains(call.caller()) && shown.contains(call.callee()))
                        .toList());
    }
}
