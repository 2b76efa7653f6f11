package dev.hornbook.ide.editor;

import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.IntFunction;
import javafx.scene.Node;
import javafx.scene.layout.HBox;
import org.fxmisc.richtext.CodeArea;

/** The strip beside the text: for each line in view, a node from each of its parts. */
public final class Gutter {
    private record Row(int line, HBox box) {}

    private final CodeArea area;
    private final List<IntFunction<Node>> parts = new ArrayList<>();
    private final List<Row> rows = new ArrayList<>();

    /** {@code onNewRow} runs whenever a line comes into view. */
    Gutter(CodeArea area, Runnable onNewRow) {
        this.area = area;
        area.setParagraphGraphicFactory(line -> {
            Row row = new Row(line, new HBox());
            if (line >= 0 && line < area.getParagraphs().size() && !area.isFolded(line)) {
                row.box().getStyleClass().add("gutter");
                fill(row);
                rows.add(row);
                onNewRow.run();
            }
            return row.box();
        });
    }

    /** Adds a part at the left. It makes the node for a line, counted from 0, always with the same width. */
    public void add(IntFunction<Node> part) {
        parts.add(0, part);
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

    private void dropUnseen() {
        rows.removeIf(row -> row.box().getScene() == null
                || row.line() >= area.getParagraphs().size());
    }

    private void fill(Row row) {
        row.box()
                .getChildren()
                .setAll(parts.stream().map(part -> part.apply(row.line())).toList());
    }
}
