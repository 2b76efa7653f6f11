package dev.hornbook.ide.editor;

import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import javafx.scene.Node;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import org.fxmisc.richtext.CodeArea;

/** The strip beside the text: for each line in view, a node from each of its parts. */
public final class Gutter {
    /** {@code drawn} holds, for each part, the value that its node shows. */
    private record Row(int line, HBox box, List<Object> drawn) {}

    private record Part<T>(IntFunction<T> value, BiFunction<Integer, T, Node> draw) {
        void update(Row row, int index) {
            T now = value.apply(row.line());
            if (index == row.drawn().size()) {
                row.drawn().add(now);
                row.box().getChildren().add(draw.apply(row.line(), now));
            } else if (!now.equals(row.drawn().set(index, now))) {
                row.box().getChildren().set(index, draw.apply(row.line(), now));
            }
        }
    }

    private final CodeArea area;
    private final List<Part<?>> parts = new ArrayList<>();
    private final List<Row> rows = new ArrayList<>();

    /** {@code onNewRow} runs whenever a line comes into view. */
    Gutter(CodeArea area, Runnable onNewRow) {
        this.area = area;
        area.setParagraphGraphicFactory(line -> {
            Row row = new Row(line, new HBox(), new ArrayList<>());
            if (line >= 0 && line < area.getParagraphs().size() && !area.isFolded(line)) {
                row.box().getStyleClass().add("gutter");
                fill(row);
                rows.add(row);
                onNewRow.run();
            }
            return row.box();
        });
    }

    /**
     * Adds a part at the left. {@code value} says what it shows for a line, counted from 0. {@code draw} makes the node,
     * always of the same width, and is called again only when the value changes.
     */
    public <T> void add(IntFunction<T> value, BiFunction<Integer, T, Node> draw) {
        insert(0, new Part<>(value, draw));
    }

    /** The same at the right, next to the text. */
    public <T> void addBesideText(IntFunction<T> value, BiFunction<Integer, T, Node> draw) {
        insert(parts.size(), new Part<>(value, draw));
    }

    private void insert(int index, Part<?> part) {
        parts.add(index, part);
        for (Row row : rows) {
            row.drawn().clear();
            row.box().getChildren().clear();
        }
        refresh();
    }

    /** Asks the parts again, for the lines in view. */
    public void refresh() {
        dropUnseen();
        rows.forEach(this::fill);
    }

    /** The lines in view. The area's own answer forces a layout, and confuses lines that have the same text. */
    IntSummaryStatistics linesInView() {
        dropUnseen();
        return rows.stream().mapToInt(Row::line).summaryStatistics();
    }

    /** Lets the area scroll over at least a width, by widening one line in view other than the given one. */
    void reserveWidth(double width, int spared) {
        node(spared + 1).or(() -> node(spared - 1)).ifPresent(line -> {
            line.setMinWidth(Math.max(width, line.minWidth(-1)));
            // The area measures a line again only if the line itself asks for layout.
            line.requestLayout();
        });
    }

    /** The width of a line with its gutter; 0 if it is out of view. */
    double width(int line) {
        return node(line).map(found -> found.minWidth(-1)).orElse(0.0);
    }

    private Optional<Region> node(int line) {
        dropUnseen();
        return rows.stream().filter(row -> row.line() == line).findAny().map(row ->
                (Region) row.box().getParent());
    }

    private void dropUnseen() {
        rows.removeIf(row -> row.box().getScene() == null
                || row.line() >= area.getParagraphs().size());
    }

    private void fill(Row row) {
        for (int i = 0; i < parts.size(); i++) {
            parts.get(i).update(row, i);
        }
    }
}
