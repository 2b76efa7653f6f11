package dev.hornbook.ide.editor;

import dev.hornbook.ide.shell.Controls;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.layout.StackPane;
import org.fxmisc.richtext.CodeArea;
import org.kordamp.ikonli.feather.Feather;

/** Folds a clause or a block comment down to its first line. */
final class Folding {
    enum State {
        PLAIN,
        OPEN,
        FOLDED
    }

    private static final List<String> HIDDEN = List.of("collapse");

    private final Editor editor;
    private final CodeArea area;

    Folding(Editor editor, CodeArea area) {
        this.editor = editor;
        this.area = area;
    }

    State state(int line) {
        if (isFoldedBelow(line)) {
            return State.FOLDED;
        }
        return lastLineOfBlockAt(line) > line ? State.OPEN : State.PLAIN;
    }

    /** The gutter's handle for a line. */
    Node handle(int line, State state) {
        StackPane handle = new StackPane();
        handle.getStyleClass().add("fold-handle");
        boolean folded = state == State.FOLDED;
        if (state != State.PLAIN) {
            handle.getChildren()
                    .add(folded ? Controls.icon(Feather.CHEVRON_RIGHT, "folded") : Controls.icon(Feather.CHEVRON_DOWN));
            handle.setOnMousePressed(event -> {
                event.consume();
                toggle(line);
            });
        }
        return handle;
    }

    void toggleAtCaret() {
        Marks blocks = editor.tokens().blocks();
        int line = area.getCurrentParagraph();
        int block = blocks.floor(editor.lineEnd(line));
        if (block >= 0 && blocks.end(block) >= editor.lineStart(line)) {
            toggle(editor.lineOf(blocks.start(block)));
        }
    }

    void unfoldAll() {
        for (int line = 0; line < area.getParagraphs().size(); line++) {
            unfoldAround(line);
        }
    }

    /** Makes sure that a line can be seen. */
    void unfoldAround(int line) {
        if (line < area.getParagraphs().size() && area.isFolded(line)) {
            int first = line;
            while (first > 0 && area.isFolded(first - 1)) {
                first--;
            }
            for (int i = first; i < area.getParagraphs().size() && area.isFolded(i); i++) {
                area.setParagraphStyle(i, List.of());
            }
            editor.gutter().refresh();
        }
    }

    private void toggle(int line) {
        if (isFoldedBelow(line)) {
            unfoldAround(line + 1);
            return;
        }
        int last = lastLineOfBlockAt(line);
        if (area.getCurrentParagraph() > line && area.getCurrentParagraph() <= last) {
            area.moveTo(editor.lineEnd(line));
        }
        for (int i = line + 1; i <= last; i++) {
            area.setParagraphStyle(i, HIDDEN);
        }
        editor.gutter().refresh();
    }

    private boolean isFoldedBelow(int line) {
        return line + 1 < area.getParagraphs().size() && area.isFolded(line + 1);
    }

    private int lastLineOfBlockAt(int line) {
        Marks blocks = editor.tokens().blocks();
        int block = blocks.floor(editor.lineEnd(line));
        return block >= 0 && blocks.start(block) >= editor.lineStart(line) ? editor.lineOf(blocks.end(block)) : line;
    }
}
