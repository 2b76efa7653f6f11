package dev.hornbook.engine.load;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The packs of an engine: those that the program has attached, and after them those that the user has installed. */
public final class AttachedPacks {
    private final Map<String, Path> attached = new LinkedHashMap<>();
    private boolean searched;

    /** The folders that hold installed packs: Hornbook's own, into which it installs, and then those of SWI-Prolog. */
    public static List<Path> homes() {
        Path home = Path.of(System.getProperty("user.home"));
        String data = System.getenv(File.separatorChar == '\\' ? "LOCALAPPDATA" : "XDG_DATA_HOME");
        Path own = data == null || data.isEmpty() ? home.resolve(".local/share") : Path.of(data);
        return List.of(
                own.resolve("hornbook/pack"),
                own.resolve("swi-prolog/pack"),
                home.resolve("lib/swipl/pack"),
                Path.of("/usr/local/share/swi-prolog/pack"),
                Path.of("/usr/share/swi-prolog/pack"));
    }

    public static boolean isPack(Path folder) {
        return Files.isRegularFile(folder.resolve("pack.pl")) && Files.isDirectory(folder.resolve("prolog"));
    }

    /** A pack of the same name stays unless this one {@code replaces} it. */
    public void attach(Path pack, boolean replaces) {
        String name = String.valueOf(pack.getFileName());
        if (replaces || !attached.containsKey(name)) {
            attached.put(name, pack);
        }
    }

    public void attachAll(Path folder, boolean replaces) {
        String[] names = Objects.requireNonNullElse(folder.toFile().list(), new String[0]);
        Arrays.sort(names);
        for (String name : names) {
            if (isPack(folder.resolve(name))) {
                attach(folder.resolve(name), replaces);
            }
        }
    }

    /** The installed ones are looked for at the first call, so a program that needs none pays nothing. */
    public Map<String, Path> byName() {
        if (!searched) {
            searched = true;
            homes().forEach(home -> attachAll(home, false));
        }
        return Collections.unmodifiableMap(attached);
    }

    public List<Path> libraryFolders() {
        return byName().values().stream().map(pack -> pack.resolve("prolog")).toList();
    }
}
