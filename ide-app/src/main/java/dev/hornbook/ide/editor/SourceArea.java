package dev.hornbook.ide.editor;

import org.fxmisc.richtext.CodeArea;

/** A code area that steps over a character without the copy of its whole text that the library makes for it. */
final class SourceArea extends CodeArea {
    private boolean held;

    boolean isFollowingCaret() {
        return !held;
    }

    void setFollowingCaret(boolean on) {
        held = !on;
    }

    @Override
    public void requestFollowCaret() {
        if (!held) {
            super.requestFollowCaret();
        }
    }

    @Override
    public void deletePreviousChar() {
        if (getCaretPosition() > 0) {
            deleteText(before(), getCaretPosition());
        }
    }

    @Override
    public void deleteNextChar() {
        if (getCaretPosition() < getLength()) {
            deleteText(getCaretPosition(), after());
        }
    }

    @Override
    public void previousChar(SelectionPolicy policy) {
        if (getCaretPosition() > 0) {
            moveTo(before(), policy);
        }
    }

    @Override
    public void nextChar(SelectionPolicy policy) {
        if (getCaretPosition() < getLength()) {
            moveTo(after(), policy);
        }
    }

    private int before() {
        String line = getText(getCurrentParagraph());
        int column = getCaretColumn();
        return getCaretPosition() - (column == 0 ? 1 : Character.charCount(line.codePointBefore(column)));
    }

    private int after() {
        String line = getText(getCurrentParagraph());
        int column = getCaretColumn();
        return getCaretPosition() + (column == line.length() ? 1 : Character.charCount(line.codePointAt(column)));
    }
}
