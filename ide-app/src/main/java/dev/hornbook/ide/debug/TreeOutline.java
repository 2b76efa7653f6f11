package dev.hornbook.ide.debug;

import dev.hornbook.debugger.Tree;
import dev.hornbook.engine.term.Span;
import dev.hornbook.ide.shell.Controls;
import dev.hornbook.ide.workspace.Workspace;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.scene.Node;
import javafx.scene.control.TreeItem;
import javafx.scene.control.TreeView;

/** A tree as an indented list, which fits a pane however wide the tree is. Branches are read only when they are opened. */
final class TreeOutline {
    /** How many lines are open at first. */
    private static final int FIRST_LINES = 60;

    private final TreeView<Tree.Node> view = new TreeView<>();

    TreeOutline(Consumer<Tree.Node> choose, Workspace workspace) {
        view.setId("tree-outline");
        view.setShowRoot(false);
        Controls.choosable(view, node -> draw(node, workspace), choose);
    }

    Node view() {
        return view;
    }

    /** In a {@code search} each goal is below the one before it, so there only a choice is indented. */
    void show(Tree tree, boolean search) {
        if (tree.nodes().isEmpty()) {
            view.setRoot(null);
            return;
        }
        Map<Integer, List<Integer>> below = IntStream.range(1, tree.nodes().size())
                .boxed()
                .collect(Collectors.groupingBy(node -> tree.nodes().get(node).parent()));
        TreeItem<Tree.Node> root = new Branch(tree, below, 0, search, true);
        Deque<TreeItem<Tree.Node>> closed = new ArrayDeque<>(List.of(root));
        for (int lines = 0; lines < FIRST_LINES && !closed.isEmpty(); ) {
            TreeItem<Tree.Node> item = closed.remove();
            item.setExpanded(true);
            closed.addAll(item.getChildren());
            lines += item.getChildren().size();
        }
        view.setRoot(root);
    }

    private static Node draw(Tree.Node node, Workspace workspace) {
        Span span = node.span();
        Node row = Controls.placed(
                (node.edge().isEmpty() ? "" : node.edge() + "  ▸ ") + node.label(),
                span == null || !DebugActions.hasFile(span)
                        ? ""
                        : workspace.names().label(span));
        row.getStyleClass().add("node-" + node.kind().name().toLowerCase(Locale.ROOT));
        return row;
    }

    private static final class Branch extends TreeItem<Tree.Node> {
        private final boolean leaf;

        /** Unless it {@code opens}, its only child stands after it and not below it. */
        Branch(Tree tree, Map<Integer, List<Integer>> below, int node, boolean search, boolean opens) {
            super(tree.nodes().get(node));
            leaf = !opens || !below.containsKey(node);
            expandedProperty().addListener((property, before, now) -> {
                if (!leaf && getChildren().isEmpty()) {
                    List<TreeItem<Tree.Node>> items = new ArrayList<>();
                    List<Integer> next = below.getOrDefault(node, List.of());
                    while (search
                            && next.size() == 1
                            && below.getOrDefault(next.get(0), List.of()).size() == 1) {
                        items.add(new Branch(tree, below, next.get(0), true, false));
                        next = below.getOrDefault(next.get(0), List.of());
                    }
                    next.forEach(child -> items.add(new Branch(tree, below, child, search, true)));
                    getChildren().setAll(items);
                }
            });
        }

        @Override
        public boolean isLeaf() {
            return leaf;
        }
    }
}
