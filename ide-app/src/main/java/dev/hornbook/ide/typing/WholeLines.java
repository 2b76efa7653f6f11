package dev.hornbook.ide.typing;

import dev.hornbook.ide.editor.Editor;
import javafx.scene.control.IndexRange;
import org.fxmisc.richtext.CodeArea;

/** Duplicates, moves and deletes the lines that the selection touches. */
final class WholeLines {
    private final Editor editor;
    private final CodeArea area;
    private final int first;
    private final int last;

    WholeLines(Editor editor) {
        this.editor = editor;
        area = editor.area();
        IndexRange selection = area.getSelection();
        first = editor.lineOf(selection.getStart());
        last = editor.lineOf(selection.getEnd() - (selection.getLength() > 0 ? 1 : 0));
    }

    void duplicate() {
        replace(editor.lineEnd(last), editor.lineEnd(last), "\n" + text(), text().length() + 1);
    }

    void move(int step) {
        int neighbour = step < 0 ? first - 1 : last + 1;
        if (neighbour >= 0 && neighbour < area.getParagraphs().size()) {
            String other = area.getText(neighbour);
            replace(
                    editor.lineStart(Math.min(first, neighbour)),
                    editor.lineEnd(Math.max(last, neighbour)),
                    step < 0 ? text() + "\n" + other : other + "\n" + text(),
                    step * (other.length() + 1));
        }
    }

    void delete() {
        int column = area.getCaretColumn();
        boolean atEnd = last == area.getParagraphs().size() - 1;
        editor.replace(
                Math.max(0, editor.lineStart(first) - (atEnd ? 1 : 0)), editor.lineEnd(last) + (atEnd ? 0 : 1), "");
        int line = Math.min(first, area.getParagraphs().size() - 1);
        area.moveTo(line, Math.min(column, area.getParagraphLength(line)));
    }

    private String text() {
        return area.getText(editor.lineStart(first), editor.lineEnd(last));
    }

    /** The selection goes along by {@code shift}. */
    private void replace(int start, int end, String text, int shift) {
        if (area.isEditable()) {
            int anchor = area.getAnchor();
            int caret = area.getCaretPosition();
            editor.replace(start, end, text);
            area.selectRange(Math.min(anchor + shift, area.getLength()), Math.min(caret + shift, area.getLength()));
            area.requestFollowCaret();
        }
    }
}
