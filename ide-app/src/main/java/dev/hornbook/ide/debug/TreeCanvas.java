package dev.hornbook.ide.debug;

import dev.hornbook.debugger.Tree;
import dev.hornbook.debugger.TreeLayout;
import dev.hornbook.ide.shell.Controls;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.canvas.Canvas;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.control.Label;
import javafx.scene.control.Tooltip;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseButton;
import javafx.scene.layout.Pane;
import javafx.scene.text.Font;
import javafx.scene.text.TextAlignment;
import org.jspecify.annotations.Nullable;

/** Draws the part of a tree that is in view. Mouse and keys move, zoom and fold it, and choose a node. */
final class TreeCanvas extends Pane {
    private static final double CHARACTER = 7.5;
    private static final double ROW = 46;
    private static final int WIDEST_LABEL = 44;
    private static final double LEAST_READABLE = 0.75;
    private static final double LEAST_SCALE = 0.02;
    private static final double ZOOM_STEP = 1.25;

    private final Canvas canvas = new Canvas();
    /** Never seen: they bring the theme's colours, for each kind of node in order and then for the selection. */
    private final List<Label> inks = Stream.of("text", "danger", "success", "warning", "accent")
            .map(style -> Controls.label("", style))
            .toList();

    private final Set<Integer> folded = new HashSet<>();
    private final List<List<Integer>> rows = new ArrayList<>();
    private Tree tree = new Tree(List.of(), true);
    private @Nullable TreeLayout layout;
    private Tree whole = tree;
    private final Tooltip tip = Controls.tooltip("");

    /** Whether the user has moved or zoomed the tree. Until then it is fitted anew when the pane changes its size. */
    private boolean handled;

    private int selected;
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
        layoutBoundsProperty()
                .addListener(change -> Platform.runLater(handled ? this::draw : () -> fit(LEAST_READABLE)));
        setOnMouseMoved(move -> describe(nodeAt(move.getX(), move.getY())));
        setFocusTraversable(true);
        focusedProperty().addListener(change -> draw());
        setOnKeyPressed(key -> press(key, choose));
        setOnMousePressed(press -> {
            requestFocus();
            dragX = press.getX() - left;
            dragY = press.getY() - top;
        });
        setOnMouseDragged(drag -> {
            handled = true;
            left = drag.getX() - dragX;
            top = drag.getY() - dragY;
            draw();
        });
        setOnScroll(scroll -> zoom(Math.pow(1.003, scroll.getDeltaY()), scroll.getX(), scroll.getY()));
        setOnMouseClicked(click -> {
            int node = click.isStillSincePress() ? nodeAt(click.getX(), click.getY()) : -1;
            if (node >= 0) {
                selected = node;
                if (click.getButton() == MouseButton.SECONDARY) {
                    fold();
                } else {
                    draw();
                    choose.accept(tree.nodes().get(node));
                }
            }
        });
    }

    void show(Tree next) {
        whole = next;
        tree = next.shortened(WIDEST_LABEL);
        folded.clear();
        selected = 0;
        handled = false;
        arrange(0, 0);
        fit(LEAST_READABLE);
    }

    /** Whether all of the tree is in view at a size that can be read. */
    boolean fitsReadably() {
        return fittingScale() >= LEAST_READABLE;
    }

    /** Whether it has room from left to right at that size. A pane that has no size yet has room. */
    boolean isReadableAcross() {
        return layout == null || getWidth() == 0 || layout.width() * CHARACTER * LEAST_READABLE <= getWidth();
    }

    /** Zooms out as far as it takes. */
    void showAll() {
        handled = true;
        fit(LEAST_SCALE);
    }

    private double fittingScale() {
        return layout == null || tree.nodes().isEmpty()
                ? 1
                : Math.min(getWidth() / (layout.width() * CHARACTER), getHeight() / ((layout.rowCount() - 0.4) * ROW));
    }

    private void fit(double least) {
        scale = Math.max(least, Math.min(1, fittingScale()));
        top = 0;
        // A tree wider than the view is read from where the search began.
        left = layout == null || tree.nodes().isEmpty()
                ? 0
                : Math.max(0, (getWidth() - layout.width() * CHARACTER * scale) / 2);
        draw();
    }

    /** A tooltip has what is too long or too small to read. */
    private void describe(int node) {
        Tooltip.uninstall(this, tip);
        if (node >= 0
                && (scale < LEAST_READABLE
                        || !whole.nodes().get(node).equals(tree.nodes().get(node)))) {
            tip.setText((whole.nodes().get(node).edge() + "\n"
                            + whole.nodes().get(node).label())
                    .strip());
            Tooltip.install(this, tip);
        }
    }

    String svg() {
        return new TreeLayout(whole, folded).toSvg();
    }

    void zoom(double factor, double x, double y) {
        handled = true;
        double next = Math.max(LEAST_SCALE, Math.min(3, scale * factor));
        left = x - (x - left) * next / scale;
        top = y - (y - top) * next / scale;
        scale = next;
        draw();
    }

    private void press(KeyEvent key, Consumer<Tree.Node> choose) {
        if (layout == null || tree.nodes().isEmpty()) {
            return;
        }
        List<Integer> row = rows.get(layout.row(selected));
        int place = row.indexOf(selected);
        switch (key.getCode()) {
            case UP -> select(layout, Math.max(0, tree.nodes().get(selected).parent()));
            case DOWN -> select(layout, eldestChild(layout));
            case LEFT -> select(layout, row.get(Math.max(0, place - 1)));
            case RIGHT -> select(layout, row.get(Math.min(row.size() - 1, place + 1)));
            case HOME -> select(layout, row.get(0));
            case END -> select(layout, row.get(row.size() - 1));
            case PLUS, ADD, EQUALS -> zoom(ZOOM_STEP, across(layout, selected), down(layout.row(selected)));
            case MINUS, SUBTRACT -> zoom(1 / ZOOM_STEP, across(layout, selected), down(layout.row(selected)));
            case SPACE -> fold();
            case ENTER -> choose.accept(tree.nodes().get(selected));
            default -> {
                return;
            }
        }
        key.consume();
    }

    /** The selected node itself if nothing is shown below it. */
    private int eldestChild(TreeLayout places) {
        int below = places.row(selected) + 1;
        return below == rows.size()
                ? selected
                : rows.get(below).stream()
                        .filter(node -> tree.nodes().get(node).parent() == selected)
                        .findFirst()
                        .orElse(selected);
    }

    /** Selects a node, and moves the tree if that is out of view. */
    private void select(TreeLayout places, int node) {
        selected = node;
        double x = across(places, node);
        if (x < halfWidth(node) || x > getWidth() - halfWidth(node)) {
            left += getWidth() / 2 - x;
        }
        double y = down(places.row(node));
        top += Math.max(0, Math.min(-top, ROW * scale - y)) - Math.max(0, y + ROW * scale / 2 - getHeight());
        draw();
    }

    private void fold() {
        if (!folded.remove(selected)) {
            folded.add(selected);
        }
        if (layout != null) {
            arrange(selected, across(layout, selected));
        }
    }

    private double halfWidth(int node) {
        return (tree.nodes().get(node).label().length() / 2.0 + 1) * CHARACTER * scale;
    }

    /** The base line of a row's labels. */
    private double down(int row) {
        return top + (row * ROW + 18) * scale;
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
                if (Math.abs(across(layout, node) - x) < halfWidth(node)) {
                    return node;
                }
            }
        }
        return -1;
    }

    /** A goal stays in view as long as anything below it is, or a wide tree would show only leaves. */
    private double across(TreeLayout places, int node) {
        double unit = CHARACTER * scale;
        double inset = places.width() * unit > getWidth() ? Math.max(0, getWidth() / 3 - halfWidth(node)) : 0;
        return left + places.centre(node, (inset - left) / unit, (getWidth() - inset - left) / unit) * unit;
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
        double y = down(row);
        double margin = getWidth() / 2;
        for (int index : rows.get(row)) {
            Tree.Node node = tree.nodes().get(index);
            double x = across(places, index);
            double above = index == 0 ? x : across(places, node.parent());
            boolean near = x > -margin && x < getWidth() + margin;
            // Of the countless edges that leave the view, those of the eldest children show the direction.
            if (index > 0
                    && (near || node.parent() == index - 1 || rows.get(row).size() < 200)) {
                pen.setLineDashes(node.kind() == Tree.Kind.CUT ? 4 : 0);
                pen.strokeLine(above, y - (ROW - 5) * scale, x, y - (node.edge().isEmpty() ? 13 : 26) * scale);
            }
            if (index == selected && isFocused()) {
                pen.setFill(inks.get(inks.size() - 1).getTextFill());
                pen.setGlobalAlpha(0.25);
                pen.fillRoundRect(x - halfWidth(index), y - 12 * scale, 2 * halfWidth(index), 17 * scale, 6, 6);
                pen.setGlobalAlpha(1);
            }
            if (near) {
                pen.setFill(inks.get(node.kind().ordinal()).getTextFill());
                pen.fillText(node.label() + (folded.contains(index) ? " …" : ""), x, y);
                pen.setFill(inks.get(0).getTextFill());
                pen.setGlobalAlpha(0.65);
                pen.fillText(node.edge(), x, y - 14 * scale);
                pen.setGlobalAlpha(1);
            }
        }
    }
}
