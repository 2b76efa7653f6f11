package dev.hornbook.ide.shell;

import dev.hornbook.project.files.StateFile;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import javafx.scene.input.KeyCombination;

/** Every action, with its place in the menus and the shortcut that the user gave it. */
public final class Actions {
    /** The menus, in the order of the menu bar. */
    public enum Menu {
        FILE,
        EDIT,
        VIEW,
        GO,
        RUN,
        DEBUG,
        HELP
    }

    private final Map<String, Action> byId = new LinkedHashMap<>();
    private final Map<Menu, TreeMap<Integer, List<Action>>> menus = new EnumMap<>(Menu.class);
    private final StateFile settings;

    public Actions(StateFile settings) {
        this.settings = settings;
    }

    /** Defines an action that is in the palette but in no menu. */
    public Action add(String id, String title, Runnable effect) {
        Action action = new Action(id, title, effect);
        if (byId.putIfAbsent(id, action) != null) {
            throw new IllegalArgumentException("Two actions are called " + id);
        }
        return action;
    }

    /** Defines an action in a menu. Groups stand in the order of their numbers, with a line between them. */
    public Action add(Menu menu, int group, String id, String title, Runnable effect) {
        Action action = add(id, title, effect);
        menus.computeIfAbsent(menu, key -> new TreeMap<>())
                .computeIfAbsent(group, key -> new ArrayList<>())
                .add(action);
        return action;
    }

    public Action get(String id) {
        return Objects.requireNonNull(byId.get(id), id);
    }

    public List<Action> all() {
        return List.copyOf(byId.values());
    }

    List<List<Action>> groups(Menu menu) {
        return List.copyOf(menus.getOrDefault(menu, new TreeMap<>()).values());
    }

    /** Gives an action a shortcut, which any other action then loses. */
    public void assign(Action action, KeyCombination keys) {
        for (Action each : byId.values()) {
            if (each.equals(action) || samePress(each.shortcut().get(), keys)) {
                KeyCombination now = each.equals(action) ? keys : KeyCombination.NO_MATCH;
                each.shortcut().set(now);
                String name = now.equals(KeyCombination.NO_MATCH) ? "none" : now.getName();
                settings.put("keys." + each.id(), now.equals(each.usualShortcut()) ? "" : name);
            }
        }
    }

    /** {@code Shortcut+S} and {@code Ctrl+S} are not equal, but are shown alike where they are one press. */
    private static boolean samePress(KeyCombination one, KeyCombination other) {
        return one.getDisplayText().equals(other.getDisplayText());
    }

    /** Applies the user's shortcuts, which win over the usual ones of other actions. Call it once all actions are defined. */
    public void restoreShortcuts() {
        for (Action action : byId.values()) {
            String keys = settings.get("keys." + action.id(), "");
            try {
                if (!keys.isEmpty()) {
                    KeyCombination chosen =
                            keys.equals("none") ? KeyCombination.NO_MATCH : KeyCombination.valueOf(keys);
                    byId.values().stream()
                            .filter(other -> samePress(other.shortcut().get(), chosen))
                            .forEach(other -> other.shortcut().set(KeyCombination.NO_MATCH));
                    action.shortcut().set(chosen);
                }
            } catch (IllegalArgumentException unreadable) {
                action.shortcut().set(action.usualShortcut());
            }
        }
    }
}
