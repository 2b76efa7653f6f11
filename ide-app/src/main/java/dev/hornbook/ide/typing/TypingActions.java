package dev.hornbook.ide.typing;

import dev.hornbook.ide.editor.Editor;
import dev.hornbook.ide.editor.EditorActions;
import dev.hornbook.ide.editor.Editors;
import dev.hornbook.ide.shell.Controls;
import dev.hornbook.ide.shell.Shell;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.scene.control.IndexRange;
import javafx.scene.input.Clipboard;

/** Gives every editor its carets and pairs, and defines the commands on them, on lines and on the selection. */
public final class TypingActions {
    /** The selections that Extend Selection has passed, the present one first. */
    private final Deque<IndexRange> extended = new ArrayDeque<>();

    private TypingActions() {}

    public static void define(Editors editors, EditorActions editing, Shell shell) {
        editors.install(editor -> {
            editor.area().getProperties().put(Carets.class, new Carets(editor));
            new Pairs(editor, shell.appearance().pairing()::get);
        });
        editing.edit(
                2,
                "cut",
                "Cut",
                "Shortcut+X",
                editor -> transfer(editor, editor.area()::cut, carets -> {
                    Controls.copy(carets.selectedText());
                    carets.paste("");
                }));
        editing.edit(2, "copy", "Copy", "Shortcut+C", editor -> {
            if (carets(editor).areSeveral()) {
                Controls.copy(carets(editor).selectedText());
            } else {
                editor.area().copy();
            }
        });
        editing.edit(
                2,
                "paste",
                "Paste",
                "Shortcut+V",
                editor -> transfer(editor, editor.area()::paste, carets -> Optional.ofNullable(
                                Clipboard.getSystemClipboard().getString())
                        .ifPresent(carets::paste)));
        editing.edit(
                2, "all", "Select All", "Shortcut+A", editor -> editor.area().selectAll());
        editing.edit(5, "duplicate", "Duplicate Line", "Shortcut+D", editor -> new WholeLines(editor).duplicate());
        editing.edit(5, "deleteLine", "Delete Line", "Shortcut+Shift+K", editor -> new WholeLines(editor).delete());
        editing.edit(5, "lineUp", "Move Line Up", "Alt+UP", editor -> new WholeLines(editor).move(-1));
        editing.edit(5, "lineDown", "Move Line Down", "Alt+DOWN", editor -> new WholeLines(editor).move(1));
        TypingActions selecting = new TypingActions();
        editing.edit(6, "extend", "Extend Selection", "Shortcut+UP", selecting::extend);
        editing.edit(6, "shrink", "Shrink Selection", "Shortcut+DOWN", selecting::shrink);
        editing.edit(6, "caretAbove", "Add Caret Above", "Shortcut+Shift+UP", editor -> carets(editor)
                .addLine(-1));
        editing.edit(6, "caretBelow", "Add Caret Below", "Shortcut+Shift+DOWN", editor -> carets(editor)
                .addLine(1));
        editing.edit(6, "caretAtNext", "Add Next Occurrence", "Shortcut+Shift+D", editor -> carets(editor)
                .addNextOccurrence());
    }

    private static void transfer(Editor editor, Runnable withOne, Consumer<Carets> withSeveral) {
        if (carets(editor).areSeveral()) {
            withSeveral.accept(carets(editor));
        } else if (editor.area().isEditable()) {
            withOne.run();
            editor.area().requestFollowCaret();
        }
    }

    private void extend(Editor editor) {
        IndexRange now = editor.area().getSelection();
        if (!now.equals(extended.peek())) {
            extended.clear();
            extended.push(now);
        }
        IndexRange wider =
                new Nesting(editor.tokens().colours(), editor.document().text().getValue()).around(now);
        if (!wider.equals(now) && wider.getEnd() <= editor.area().getLength()) {
            extended.push(wider);
            editor.area().selectRange(wider.getStart(), wider.getEnd());
        }
    }

    private void shrink(Editor editor) {
        if (extended.size() > 1 && editor.area().getSelection().equals(extended.peek())) {
            extended.pop();
            editor.area()
                    .selectRange(
                            extended.element().getStart(), extended.element().getEnd());
        }
    }

    private static Carets carets(Editor editor) {
        return (Carets) Objects.requireNonNull(editor.area().getProperties().get(Carets.class));
    }
}
