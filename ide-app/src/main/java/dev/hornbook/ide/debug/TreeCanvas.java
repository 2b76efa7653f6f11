package dev.hornbook.ide.debug;

import dev.hornbook.debugger.Tree;
import dev.hornbook.debugger.TreeLayout;
import dev.hornbook.ide.shell.Controls;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.canvas.Canvas;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.control.Label;
import javafx.scene.input.MouseButton;
import javafx.scene.layout.Pane;
import javafx.scene.text.Font;
import javafx.scene.text.TextAlignment;
import org.jspecify.annotations.Nullable;

/** Draws the part of a tree that is in view. Drag to move, scroll to zoom, right-click to fold. */
final class TreeCanvas extends Pane {
    private static final double CHARACTER = 7.5;
    private static final double ROW = 52;

    private final Canvas canvas = new Canvas();
    /** Never seen: they bring the theme's colours, for each kind of node in order. */
    private final List<Label> inks = Stream.of("text", "danger", "success", "warning")
            .map(style -> Controls.label("", style))
            .toList();

    private final Set<Integer> folded = new HashSet<>();
    private final List<List<Integer>> rows = new ArrayList<>();
    private Tree tree = new Tree(List.of(), true);
    private @Nullable TreeLayout layout;
    private double scale = 1;
    private double left;
    private double top;
    private double dragX;
    private double dragY;

    TreeCanvas(Consumer<Tree.Node> choose) {
        setId("tree-canvas");
        setMinSize(0, 0);
        canvas.setManaged(false);
        getChildren().add(canvas);
        getChildren().addAll(inks);
        inks.get(0).textFillProperty().addListener(change -> Platform.runLater(this::draw));
        canvas.widthProperty().bind(widthProperty());
        canvas.heightProperty().bind(heightProperty());
        layoutBoundsProperty().addListener(change -> Platform.runLater(this::draw));
        setOnMousePressed(press -> {
            dragX = press.getX() - left;
            dragY = press.getY() - top;
        });
        setOnMouseDragged(drag -> {
            left = drag.getX() - dragX;
            top = drag.getY() - dragY;
            draw();
        });
        setOnScroll(scroll -> zoom(Math.pow(1.003, scroll.getDeltaY()), scroll.getX(), scroll.getY()));
        setOnMouseClicked(click -> {
            int node = click.isStillSincePress() ? nodeAt(click.getX(), click.getY()) : -1;
            if (node >= 0 && click.getButton() == MouseButton.SECONDARY) {
                if (!folded.remove(node)) {
                    folded.add(node);
                }
                arrange(node, click.getX());
            } else if (node >= 0) {
                choose.accept(tree.nodes().get(node));
            }
        });
    }

    void show(Tree next) {
        tree = next;
        folded.clear();
        scale = 1;
        top = 0;
        arrange(0, getWidth() / 2);
    }

    Optional<String> svg() {
        return Optional.ofNullable(layout).map(TreeLayout::toSvg);
    }

    void zoom(double factor, double x, double y) {
        double next = Math.max(0.1, Math.min(3, scale * factor));
        left = x - (x - left) * next / scale;
        top = y - (y - top) * next / scale;
        scale = next;
        draw();
    }

    /** Lays the tree out so that a node stands at {@code x}. */
    private void arrange(int anchor, double x) {
        TreeLayout fresh = new TreeLayout(tree, folded);
        layout = fresh;
        rows.clear();
        for (int row = 0; row < fresh.rowCount(); row++) {
            rows.add(new ArrayList<>());
        }
        for (int node = 0; node < tree.nodes().size(); node++) {
            if (fresh.isVisible(node)) {
                rows.get(fresh.row(node)).add(node);
            }
        }
        left = tree.nodes().isEmpty() ? 0 : x - fresh.centre(anchor) * CHARACTER * scale;
        draw();
    }

    private int nodeAt(double x, double y) {
        int row = (int) Math.floor((y - top) / scale / ROW + 0.15);
        if (layout != null && row >= 0 && row < rows.size()) {
            for (int node : rows.get(row)) {
                if (Math.abs(across(layout, node) - x)
                        < (tree.nodes().get(node).label().length() / 2.0 + 1) * CHARACTER * scale) {
                    return node;
                }
            }
        }
        return -1;
    }

    /** A goal stays in view as long as anything below it is, or a wide tree would show only leaves. */
    private double across(TreeLayout places, int node) {
        double unit = CHARACTER * scale;
        return left + places.centre(node, -left / unit, (getWidth() - left) / unit) * unit;
    }

    private void draw() {
        GraphicsContext pen = canvas.getGraphicsContext2D();
        pen.clearRect(0, 0, canvas.getWidth(), canvas.getHeight());
        pen.setFont(Font.font("Monospaced", 12 * scale));
        pen.setTextAlign(TextAlignment.CENTER);
        pen.setStroke(inks.get(0).getTextFill());
        pen.setLineWidth(0.4);
        for (int row = (int) Math.max(0, -top / scale / ROW);
                row < rows.size() && top + (row - 1) * ROW * scale < getHeight();
                row++) {
            if (layout != null) {
                drawRow(pen, layout, row);
            }
        }
    }

    private void drawRow(GraphicsContext pen, TreeLayout places, int row) {
        double y = top + (row * ROW + 18) * scale;
        double margin = getWidth() / 2;
        for (int index : rows.get(row)) {
            Tree.Node node = tree.nodes().get(index);
            double x = across(places, index);
            double above = index == 0 ? x : across(places, node.parent());
            boolean near = x > -margin && x < getWidth() + margin;
            // Of the countless edges that leave the view, those of the eldest children show the direction.
            if (index > 0
                    && (near || node.parent() == index - 1 || rows.get(row).size() < 200)) {
                pen.strokeLine(above, y - (ROW - 5) * scale, x, y - (node.edge().isEmpty() ? 13 : 26) * scale);
            }
            if (near) {
                pen.setFill(inks.get(node.kind().ordinal()).getTextFill());
                pen.fillText(node.label() + (folded.contains(index) ? " …" : ""), x, y);
                pen.setGlobalAlpha(0.65);
                pen.fillText(node.edge(), x, y - 14 * scale);
                pen.setGlobalAlpha(1);
            }
        }
    }
}
