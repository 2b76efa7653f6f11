package dev.hornbook.ide.shell;

import java.util.Objects;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.input.KeyCombination;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.Ikon;

/** One thing that the user can do. Menus, buttons, shortcuts and the command palette are all made from these. */
public final class Action {
    private final String id;
    private final String title;
    private final Runnable effect;
    private final BooleanProperty enabled = new SimpleBooleanProperty(true);
    private final ObjectProperty<KeyCombination> shortcut = new SimpleObjectProperty<>(KeyCombination.NO_MATCH);
    private KeyCombination usualShortcut = KeyCombination.NO_MATCH;
    private @Nullable Ikon icon;
    private boolean editorOnly;
    private String definedKeys = "";

    Action(String id, String title, Runnable effect) {
        this.id = id;
        this.title = title;
        this.effect = effect;
    }

    /** Sets the shortcut that holds unless the user changes it, such as {@code Shortcut+S}. */
    public Action keys(String keys) {
        definedKeys = keys;
        usualShortcut = KeyCombination.valueOf(KeyMap.ofThisSystem().translate(keys));
        shortcut.set(usualShortcut);
        return this;
    }

    public Action icon(Ikon picture) {
        icon = picture;
        return this;
    }

    public Action when(ObservableValue<Boolean> condition) {
        enabled.bind(condition);
        return this;
    }

    /** Leaves the shortcut to other controls while the editor does not have the focus. */
    public Action inEditor() {
        editorOnly = true;
        return this;
    }

    public void run() {
        if (enabled.get()) {
            effect.run();
        }
    }

    /** The shortcut as {@link #keys} was given it, before any {@link KeyMap}; empty if there is none. */
    public String definedKeys() {
        return definedKeys;
    }

    public String id() {
        return id;
    }

    public String title() {
        return title;
    }

    public BooleanProperty enabled() {
        return enabled;
    }

    public ObjectProperty<KeyCombination> shortcut() {
        return shortcut;
    }

    public String shortcutText() {
        return Objects.equals(shortcut.get(), KeyCombination.NO_MATCH)
                ? ""
                : shortcut.get().getDisplayText();
    }

    KeyCombination usualShortcut() {
        return usualShortcut;
    }

    @Nullable
    Ikon picture() {
        return icon;
    }

    boolean editorOnly() {
        return editorOnly;
    }
}
