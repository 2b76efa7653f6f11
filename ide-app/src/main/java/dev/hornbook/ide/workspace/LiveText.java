package dev.hornbook.ide.workspace;

import javafx.beans.value.ObservableValueBase;

/** A document's text as it changes. Its value is a snapshot that costs nothing to take. */
public final class LiveText extends ObservableValueBase<Rope> {
    private Rope rope = Rope.of("");

    @Override
    public Rope getValue() {
        return rope;
    }

    /** The whole text, which is copied once after each edit. */
    public String get() {
        return rope.toString();
    }

    public void set(String text) {
        if (!rope.spells(text)) {
            rope = Rope.of(text);
            fireValueChangedEvent();
        }
    }

    public void replace(int start, int end, String text) {
        rope = rope.replace(start, end, text);
        fireValueChangedEvent();
    }
}
