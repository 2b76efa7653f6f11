package dev.hornbook.ide.window;

import java.nio.file.Path;

/**
 * The folders that the first screen works with.
 *
 * @param examples holds a folder for each example
 * @param projects is where new projects and copies of examples go
 */
record Places(Path examples, Path projects) {
    static Places usual() {
        String home = System.getenv().getOrDefault("HOME", System.getProperty("user.home"));
        return new Places(Path.of(System.getProperty("hornbook.home", "."), "examples"), Path.of(home, "Hornbook"));
    }
}
