package dev.hornbook.ide.typing;

import dev.hornbook.ide.editor.Editor;
import dev.hornbook.ide.editor.Marks;
import dev.hornbook.ide.editor.Tokens;
import dev.hornbook.ide.editor.Typing;
import dev.hornbook.ide.workspace.Rope;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.BooleanSupplier;
import javafx.scene.control.IndexRange;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import org.fxmisc.richtext.CodeArea;

/** Adds the partner of a typed bracket or quote. Typing that partner steps over it, so the text is always what was typed. */
final class Pairs {
    private static final String OPENING = "([{'\"`";
    private static final String CLOSING = ")]}'\"`";
    private static final String MAY_FOLLOW = " \t\n)]},.;|";

    private static final int READ_AHEAD = 4000;

    private final Editor editor;
    private final CodeArea area;

    /** The added partners, innermost first, each by its distance from the text's end, which typing before it keeps. */
    private final Deque<Integer> added = new ArrayDeque<>();

    Pairs(Editor editor, BooleanSupplier wanted) {
        this.editor = editor;
        area = editor.area();
        area.addEventFilter(KeyEvent.KEY_TYPED, key -> {
            if (isActive(key, wanted)
                    && Typing.isText(key)
                    && typed(key.getCharacter().charAt(0))) {
                key.consume();
                editor.typing().typed(key);
                area.requestFollowCaret();
            }
        });
        area.addEventFilter(KeyEvent.KEY_PRESSED, key -> {
            int caret = area.getCaretPosition();
            if (key.getCode() == KeyCode.BACK_SPACE
                    && isActive(key, wanted)
                    && isBeforeAdded()
                    && OPENING.indexOf(at(caret - 1)) == CLOSING.indexOf(at(caret))) {
                key.consume();
                added.pop();
                area.deleteText(caret - 1, caret + 1);
            }
        });
    }

    private boolean isActive(KeyEvent key, BooleanSupplier wanted) {
        return !key.isConsumed() && area.isEditable() && editor.document().isProlog() && wanted.getAsBoolean();
    }

    /** Returns whether it has dealt with the character. */
    private boolean typed(char character) {
        int caret = area.getCaretPosition();
        int kind = OPENING.indexOf(character);
        boolean escaped = at(caret - 1) == '\\'
                || (at(caret - 1) == '\''
                        && at(caret - 2) == '0'
                        && !isInProse(caret - 2)
                        && !Character.isLetterOrDigit(at(caret - 3)));
        if (isBeforeAdded() && at(caret) == character && !escaped && (kind >= 0 || !isInQuotes())) {
            added.pop();
            area.moveTo(caret + 1);
            return true;
        }
        IndexRange selection = area.getSelection();
        if (kind >= 0 && selection.getLength() > 0 && character == '(') {
            area.replaceSelection("(" + area.getSelectedText() + ")");
            area.selectRange(selection.getStart() + 1, selection.getEnd() + 1);
            return true;
        }
        boolean quote = kind >= 0 && character == CLOSING.charAt(kind);
        if (kind < 0
                || escaped
                || selection.getLength() > 0
                || MAY_FOLLOW.indexOf(at(caret)) < 0
                || isInProse(caret)
                || (quote && (Character.isLetterOrDigit(at(caret - 1)) || at(caret - 1) == character))) {
            return false;
        }
        area.insertText(caret, character + CLOSING.substring(kind, kind + 1));
        area.moveTo(caret + 1);
        added.push(area.getLength() - caret - 1);
        return true;
    }

    private boolean isBeforeAdded() {
        int distance = area.getLength() - area.getCaretPosition();
        while (!added.isEmpty() && added.element() > distance) {
            added.pop();
        }
        return !added.isEmpty()
                && added.element() == distance
                && area.getSelection().getLength() == 0
                && CLOSING.indexOf(at(area.getCaretPosition())) >= 0;
    }

    private boolean isInQuotes() {
        return styleBefore(area.getCaretPosition()).matches("string|quoted");
    }

    private boolean isInProse(int offset) {
        return styleBefore(offset).matches("string|quoted|comment|bad-token");
    }

    /**
     * The style of the token that goes on at an offset; empty between tokens. The clause is read here and now, because the
     * editor's colours can lag behind quick typing.
     */
    private String styleBefore(int offset) {
        Rope text = editor.document().text().getValue();
        int from = editor.typing().clauseStart(editor.lineStart(editor.lineOf(offset)));
        Marks colours = Tokens.of(text.substring(from, Math.min(text.length(), offset + READ_AHEAD)), editor.dialect())
                .colours();
        int token = colours.floor(offset - from - 1);
        if (token < 0 || from + colours.end(token) < offset) {
            return "";
        }
        char first = at(from + colours.start(token));
        String style = colours.style(token).equals("head") && first == '\'' ? "quoted" : colours.style(token);
        return from + colours.end(token) > offset || first == '%' || style.equals("bad-token") ? style : "";
    }

    /** A line end beyond the text. */
    private char at(int offset) {
        Rope text = editor.document().text().getValue();
        return offset < 0 || offset >= text.length() ? '\n' : text.charAt(offset);
    }
}
