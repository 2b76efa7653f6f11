package dev.hornbook.debugger;

import java.util.BitSet;
import java.util.List;
import java.util.Set;

/** Places the nodes of a tree in rows, in linear time. Widths are in characters. Immutable. */
public final class TreeLayout {
    private static final int GAP = 3;
    private static final int CHARACTER_PIXELS = 8;
    private static final int ROW_PIXELS = 64;

    private final List<Tree.Node> nodes;
    private final int[] rows;
    private final double[] lefts;
    private final double[] widths;
    private final BitSet hidden = new BitSet();
    private int height;

    /** Whatever is below a node whose index is in {@code folded} takes no room. */
    public TreeLayout(Tree tree, Set<Integer> folded) {
        nodes = tree.nodes();
        int count = nodes.size();
        rows = new int[count];
        lefts = new double[count];
        widths = new double[count];
        for (int i = 1; i < count; i++) {
            int parent = nodes.get(i).parent();
            rows[i] = rows[parent] + 1;
            hidden.set(i, hidden.get(parent) || folded.contains(parent));
            height = hidden.get(i) ? height : Math.max(height, rows[i]);
        }
        double[] below = new double[count];
        for (int i = count - 1; i >= 0; i--) {
            Tree.Node node = nodes.get(i);
            widths[i] = hidden.get(i)
                    ? 0
                    : Math.max(
                            below[i],
                            Math.max(node.label().length(), node.edge().length()) + GAP);
            if (i > 0) {
                below[node.parent()] += widths[i];
            }
        }
        double[] next = new double[count];
        for (int i = 0; i < count; i++) {
            if (i > 0) {
                lefts[i] = next[nodes.get(i).parent()];
                next[nodes.get(i).parent()] += widths[i];
            }
            next[i] = lefts[i] + (widths[i] - below[i]) / 2;
        }
    }

    public boolean isVisible(int node) {
        return !hidden.get(node);
    }

    public int row(int node) {
        return rows[node];
    }

    public double centre(int node) {
        return lefts[node] + widths[node] / 2;
    }

    /** The place nearest to a node's centre at which its label lies within a view, without leaving its own room. */
    public double centre(int node, double viewLeft, double viewRight) {
        Tree.Node shown = nodes.get(node);
        double half = (Math.max(shown.label().length(), shown.edge().length()) + GAP) / 2.0;
        double inView = Math.max(viewLeft + half, Math.min(centre(node), viewRight - half));
        return Math.max(lefts[node] + half, Math.min(inView, lefts[node] + widths[node] - half));
    }

    public double width() {
        return widths[0];
    }

    public int rowCount() {
        return height + 1;
    }

    public String toSvg() {
        StringBuilder svg = new StringBuilder("<svg xmlns=\"http://www.w3.org/2000/svg\" width=\""
                + Math.round(width() * CHARACTER_PIXELS) + "\" height=\"" + (long) rowCount() * ROW_PIXELS
                + "\" font-family=\"monospace\" font-size=\"13\" text-anchor=\"middle\">\n");
        for (int i = hidden.nextClearBit(0); i < nodes.size(); i = hidden.nextClearBit(i + 1)) {
            Tree.Node node = nodes.get(i);
            if (i > 0) {
                svg.append("<path d=\"M")
                        .append(x(node.parent()))
                        .append(' ')
                        .append(y(node.parent()) + 6)
                        .append('L')
                        .append(x(i))
                        .append(' ')
                        .append(y(i) - 30)
                        .append(node.kind() == Tree.Kind.CUT ? "\" stroke-dasharray=\"4" : "")
                        .append("\" stroke=\"gray\"/>\n");
                text(svg, x(i), y(i) - 16, "steelblue", node.edge());
            }
            String colour =
                    switch (node.kind()) {
                        case GOAL -> "black";
                        case FAILURE -> "firebrick";
                        case SUCCESS -> "green";
                        case CUT -> "gray";
                    };
            text(svg, x(i), y(i), colour, node.label());
        }
        return svg.append("</svg>\n").toString();
    }

    /** Where the room of a node and all below it begins. */
    double left(int node) {
        return lefts[node];
    }

    private long x(int node) {
        return Math.round(centre(node) * CHARACTER_PIXELS);
    }

    private long y(int node) {
        return (long) rows[node] * ROW_PIXELS + 20;
    }

    private static void text(StringBuilder svg, long x, long y, String colour, String text) {
        if (!text.isEmpty()) {
            svg.append("<text x=\"")
                    .append(x)
                    .append("\" y=\"")
                    .append(y)
                    .append("\" fill=\"")
                    .append(colour)
                    .append("\">")
                    .append(text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;"))
                    .append("</text>\n");
        }
    }
}
