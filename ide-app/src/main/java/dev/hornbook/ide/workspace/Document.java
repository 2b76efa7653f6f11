package dev.hornbook.ide.workspace;

import dev.hornbook.project.Project;
import dev.hornbook.project.files.TextFile;
import java.nio.file.Path;
import java.util.function.IntConsumer;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;

/** An open file: the text on screen, whose lines end in LF, beside what was last read or saved. */
public final class Document {
    private final ObjectProperty<Path> path = new SimpleObjectProperty<>();
    private final LiveText text = new LiveText();
    private final ObjectProperty<TextFile> saved = new SimpleObjectProperty<>();
    private final BooleanProperty missing = new SimpleBooleanProperty();
    private final BooleanProperty conflict = new SimpleBooleanProperty();
    private final IntegerProperty caret = new SimpleIntegerProperty();
    private final BooleanBinding changed = Bindings.createBooleanBinding(
            () -> missing.get() || !text.getValue().spells(saved.get().text()), text, saved, missing);
    private final boolean readOnly;
    private IntConsumer revealer = caret::set;

    /** What the disk held at the last look. Only the disk's thread uses it, so it is never behind a queued save. */
    volatile TextFile onDisk;

    Document(Path file, TextFile content, boolean readOnly) {
        this.readOnly = readOnly;
        path.set(file);
        text.set(content.text());
        saved.set(content);
        onDisk = content;
    }

    public Path path() {
        return path.get();
    }

    public ObservableValue<Path> pathProperty() {
        return path;
    }

    public String name() {
        return String.valueOf(path().getFileName());
    }

    public boolean isProlog() {
        return readOnly || Project.isSource(path());
    }

    /** Whether this is the text of a library or an example, which has no file. */
    public boolean isReadOnly() {
        return readOnly;
    }

    public LiveText text() {
        return text;
    }

    public ObservableValue<TextFile> saved() {
        return saved;
    }

    /** Whether closing it would lose text. */
    public BooleanBinding changed() {
        return changed;
    }

    /** Whether another program changed the file while this text had changes too, and the user has not chosen yet. */
    public BooleanProperty conflict() {
        return conflict;
    }

    /** Takes the text that the file has. Undo brings the other back. */
    public void reload() {
        conflict.set(false);
        text.set(saved.get().text());
    }

    public IntegerProperty caret() {
        return caret;
    }

    public Place place() {
        return text.getValue().place(path(), caret.get());
    }

    /** Puts the caret at an offset, in view and with the focus. */
    public void reveal(int offset) {
        revealer.accept(Math.max(0, Math.min(offset, text.getValue().length())));
    }

    public void setRevealer(IntConsumer editor) {
        revealer = editor;
    }

    void moveTo(Path file) {
        path.set(file);
    }

    void markSaved(TextFile content) {
        saved.set(content);
        missing.set(false);
    }

    void markMissing() {
        missing.set(true);
    }
}
