package dev.hornbook.debugger;

import dev.hornbook.engine.term.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A search tree or a proof tree. Node 0 is the root, and each node comes after its parent and its elder siblings.
 *
 * @param complete false if the history had lost its start, or there were more than {@link #MAX_NODES} nodes
 */
public record Tree(List<Node> nodes, boolean complete) {
    public static final int MAX_NODES = 200_000;

    /** What a node stands for. */
    public enum Kind {
        GOAL,
        /** A goal that failed with no branch below it. */
        FAILURE,
        /** An answer to the query. */
        SUCCESS,
        /** Branches that a cut removed. */
        CUT
    }

    /**
     * One node.
     *
     * @param parent its index, or -1 for the root
     * @param edge the bindings made on the way from the parent
     * @param place {@code FILE:LINE:COLUMN} of the span: the goal, or in a proof the clause that proved it
     * @param time the moment, for {@link Debugger#goTo}
     */
    public record Node(
            int parent, Kind kind, String label, String edge, @Nullable Span span, String place, long time) {}

    public Tree {
        nodes = List.copyOf(nodes);
    }

    /** The same tree with labels and edges of at most so many characters. */
    public Tree shortened(int width) {
        return new Tree(
                nodes.stream()
                        .map(node -> new Node(
                                node.parent,
                                node.kind,
                                cut(node.label, width),
                                cut(node.edge, width),
                                node.span,
                                node.place,
                                node.time))
                        .toList(),
                complete);
    }

    private static String cut(String text, int width) {
        return text.length() <= width || text.codePointCount(0, text.length()) <= width
                ? text
                : text.substring(0, text.offsetByCodePoints(0, width - 1)) + "…";
    }

    /** The nodes below the root as an indented list, of at most so many lines. */
    public String text(int maxLines) {
        TreeLayout layout = new TreeLayout(this, Set.of());
        List<Integer> order = new ArrayList<>();
        for (int i = 1; i < nodes.size(); i++) {
            order.add(i);
        }
        order.sort(Comparator.comparingDouble(layout::left).thenComparingInt(layout::row));
        StringBuilder text = new StringBuilder();
        for (int i : order.subList(0, Math.min(maxLines, order.size()))) {
            text.append("  ".repeat(Math.min(layout.row(i) - 1, 40)))
                    .append(nodes.get(i).label)
                    .append("    % ")
                    .append(nodes.get(i).place)
                    .append('\n');
        }
        return order.size() > maxLines
                ? text + "... and " + (order.size() - maxLines) + " more goals\n"
                : text.toString();
    }
}
