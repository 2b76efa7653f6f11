package dev.hornbook.project;

import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Knows the layout of a pack: a folder with {@code pack.pl}, whose libraries are in {@code prolog}. */
public final class Packs {
    private static final String DESCRIPTION = "pack.pl";

    private Packs() {}

    /** The library folder of the nearest pack that is this folder or holds it. */
    public static @Nullable Path libraryAround(Path folder) {
        for (Path above = folder; above != null; above = above.getParent()) {
            if (isPack(above)) {
                return above.resolve("prolog");
            }
        }
        return null;
    }

    /** Whether the file describes a pack, and so is no program. */
    public static boolean isDescription(Path file) {
        return file.endsWith(DESCRIPTION) && Files.isDirectory(file.resolveSibling("prolog"));
    }

    static boolean isPack(Path folder) {
        return Files.isRegularFile(folder.resolve(DESCRIPTION)) && Files.isDirectory(folder.resolve("prolog"));
    }
}
