package dev.hornbook.project.files;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.UUID;

/** The user's own configuration folder: settings, the state of each project, and unsaved text. */
public record UserFolder(Path path) {
    /** The folder that {@code HORNBOOK_CONFIG} names, or else the platform's usual one. */
    public static UserFolder locate() {
        Map<String, String> environment = System.getenv();
        Path home = Path.of(environment.getOrDefault("HOME", System.getProperty("user.home")));
        String chosen = environment.getOrDefault("HORNBOOK_CONFIG", "");
        String base = environment.getOrDefault("XDG_CONFIG_HOME", environment.getOrDefault("APPDATA", ""));
        if (!chosen.isEmpty()) {
            return new UserFolder(Path.of(chosen));
        } else if (!base.isEmpty()) {
            return new UserFolder(Path.of(base, "hornbook"));
        }
        boolean mac = System.getProperty("os.name").startsWith("Mac");
        return new UserFolder(home.resolve(mac ? "Library/Application Support/Hornbook" : ".config/hornbook"));
    }

    public StateFile settings() {
        return StateFile.load(path.resolve("settings.properties"));
    }

    /** What the user had open in a project, and how. */
    public StateFile stateOf(Path project) {
        return StateFile.load(path.resolve("projects").resolve(fileNameFor(project)));
    }

    public Recovery recovery() {
        return new Recovery(path.resolve("recovery"));
    }

    static String fileNameFor(Path path) {
        String name = path.toAbsolutePath().normalize().toString();
        return UUID.nameUUIDFromBytes(name.getBytes(StandardCharsets.UTF_8)) + ".properties";
    }
}
