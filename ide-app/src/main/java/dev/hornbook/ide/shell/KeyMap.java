package dev.hornbook.ide.shell;

import java.util.Map;

/** The usual shortcuts of each system. They are the same everywhere, except where a system or its text fields own a key. */
public enum KeyMap {
    LINUX(Map.of()),
    WINDOWS(Map.of()),
    MAC(Map.ofEntries(
            Map.entry("Alt+LEFT", "Shortcut+Open Bracket"),
            Map.entry("Alt+RIGHT", "Shortcut+Close Bracket"),
            Map.entry("Alt+UP", "Ctrl+Shortcut+UP"),
            Map.entry("Alt+DOWN", "Ctrl+Shortcut+DOWN"),
            Map.entry("Shortcut+UP", "Ctrl+Shift+RIGHT"),
            Map.entry("Shortcut+DOWN", "Ctrl+Shift+LEFT"),
            Map.entry("Shortcut+Shift+UP", "Shortcut+Alt+UP"),
            Map.entry("Shortcut+Shift+DOWN", "Shortcut+Alt+DOWN"),
            Map.entry("Shortcut+H", "Shortcut+Alt+F"),
            Map.entry("Shortcut+M", "Shortcut+Shift+M"),
            Map.entry("Shortcut+PERIOD", "Shortcut+Alt+PERIOD"),
            Map.entry("Ctrl+SPACE", "Ctrl+PERIOD")));

    @SuppressWarnings("ImmutableEnumChecker") // Map.of cannot be changed.
    private final Map<String, String> replaced;

    KeyMap(Map<String, String> replaced) {
        this.replaced = replaced;
    }

    static KeyMap ofThisSystem() {
        String name = System.getProperty("os.name");
        return name.startsWith("Mac") ? MAC : name.startsWith("Windows") ? WINDOWS : LINUX;
    }

    /** What stands for a shortcut on this system. On a Mac, Option with a digit types a character such as {@code |}. */
    public String translate(String keys) {
        return this == MAC && keys.matches("Alt\\+\\d")
                ? keys.replace("Alt", "Shortcut")
                : replaced.getOrDefault(keys, keys);
    }
}
