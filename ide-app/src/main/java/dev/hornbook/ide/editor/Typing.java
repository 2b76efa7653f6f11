package dev.hornbook.ide.editor;

import dev.hornbook.ide.workspace.Rope;
import dev.hornbook.project.format.Indentation;
import java.util.List;
import java.util.function.UnaryOperator;
import javafx.scene.control.IndexRange;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import org.fxmisc.richtext.CodeArea;
import org.fxmisc.wellbehaved.event.InputHandler.Result;

/** The keys that do more in Prolog text than insert a character, and edits of whole lines. */
public final class Typing {
    private final Editor editor;
    private final CodeArea area;

    Typing(Editor editor, CodeArea area) {
        this.editor = editor;
        this.area = area;
    }

    /** Whether a typed key stands for text, and is no command. Windows reports AltGr as Ctrl with Alt. */
    public static boolean isText(KeyEvent key) {
        return key.isControlDown() == key.isAltDown()
                && !key.isMetaDown()
                && !key.getCharacter().isEmpty()
                && !Character.isISOControl(key.getCharacter().charAt(0));
    }

    Result press(KeyEvent key) {
        if (key.isShortcutDown() || key.isAltDown() || key.isControlDown() || !area.isEditable()) {
            return Result.PROCEED;
        }
        if (key.getCode() == KeyCode.ENTER) {
            newLine();
        } else if (key.getCode() == KeyCode.TAB) {
            tab(key.isShiftDown());
        } else if (key.getCode() == KeyCode.BACK_SPACE && inIndentation()) {
            int caret = area.getCaretPosition();
            area.deleteText(caret - 1 - (area.getCaretColumn() - 1) % Lines.WIDTH, caret);
        } else {
            return Result.PROCEED;
        }
        area.requestFollowCaret();
        return Result.CONSUME;
    }

    /** Replaces the lines that the selection touches. */
    public void changeLines(UnaryOperator<List<String>> change) {
        IndexRange selection = area.getSelection();
        int start = editor.lineStart(editor.lineOf(selection.getStart()));
        int end = editor.lineEnd(editor.lineOf(selection.getEnd() - (selection.getLength() > 0 ? 1 : 0)));
        String changed =
                String.join("\n", change.apply(List.of(area.getText(start, end).split("\n", -1))));
        editor.replace(start, end, changed);
        if (selection.getLength() > 0) {
            area.selectRange(start, start + changed.length());
        } else {
            area.moveTo(Math.max(start, selection.getStart() + changed.length() - (end - start)));
        }
    }

    private void newLine() {
        Rope text = editor.document().text().getValue();
        IndexRange selection = area.getSelection();
        int start = selection.getStart();
        int line = editor.lineStart(editor.lineOf(start));
        String rest = text.substring(selection.getEnd(), editor.lineEnd(editor.lineOf(selection.getEnd())));
        String indentation = editor.document().isProlog()
                ? indentation(
                        text.substring(clauseStart(line), start),
                        isClosedAhead(rest, text.substring(line, start)) ? "" : rest)
                : Lines.leading(text.substring(line, start), 0);
        int from = text.substring(line, start).isBlank() ? line : start;
        int to = selection.getEnd() + Lines.leading(rest, 0).length();
        // Each typed line is a step of its own to undo.
        area.getUndoManager().preventMerge();
        area.replaceText(from, to, "\n" + indentation);
    }

    /** After a comma or an arrow more is to come, so a closing bracket behind the caret does not start the new line for good. */
    private static boolean isClosedAhead(String rest, String before) {
        return rest.matches("[)\\]}]+") && before.stripTrailing().matches(".*[,>;(\\[{]");
    }

    private String indentation(String before, String restOfLine) {
        return " ".repeat(Indentation.at(before + "\n" + restOfLine, before.length() + 1, editor.dialect()));
    }

    /** Lines a branch or a closing bracket up with its opening bracket, when it is typed first on a line. */
    public void typed(KeyEvent key) {
        if (key.getCharacter().equals(" ")
                && area.getText(Math.max(0, area.getCaretPosition() - 2), area.getCaretPosition())
                        .startsWith(".")) {
            area.getUndoManager().preventMerge();
        }
        int line = editor.lineStart(area.getCurrentParagraph());
        String start = area.getText(line, area.getCaretPosition());
        if (editor.document().isProlog()
                && area.isEditable()
                && start.matches(" +(;|\\)|]|->)")
                && start.endsWith(key.getCharacter())
                && !key.getCharacter().isEmpty()) {
            String before = editor.document().text().getValue().substring(clauseStart(line), line);
            area.replaceText(line, area.getCaretPosition(), indentation(before, start.strip()) + start.strip());
        }
    }

    /** Where the clause that reaches an offset begins, or else that offset. */
    public int clauseStart(int line) {
        Marks colours = editor.tokens().colours();
        int start = line;
        for (int i = colours.floor(line - 1); i >= 0 && !colours.style(i).equals("end"); i--) {
            start = Math.min(start, colours.start(i));
        }
        return start;
    }

    private void tab(boolean backwards) {
        if (backwards || area.getSelectedText().contains("\n")) {
            changeLines(backwards ? Lines::outdent : Lines::indent);
        } else {
            area.replaceSelection(" ".repeat(Lines.WIDTH - area.getCaretColumn() % Lines.WIDTH));
        }
    }

    private boolean inIndentation() {
        return area.getSelection().getLength() == 0
                && area.getText(area.getCurrentParagraph())
                        .substring(0, area.getCaretColumn())
                        .matches(" +");
    }
}
