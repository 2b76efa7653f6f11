package dev.hornbook.project.files;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lists, creates, moves and deletes files and folders. Nothing here overwrites a file. */
public final class FileTree {
    /** The most files and folders that {@link #below} lists. */
    public static final int MOST_ENTRIES = 20_000;

    /** A file or a folder. */
    public record Entry(Path path, boolean folder) {
        public String name() {
            return String.valueOf(path.getFileName());
        }

        /** Paths of Windows are equal whatever their case, but a list must notice a new spelling. */
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Entry entry
                    && folder == entry.folder
                    && path.toString().equals(entry.path.toString());
        }

        @Override
        public int hashCode() {
            return path.toString().hashCode();
        }
    }

    private FileTree() {}

    /** What a folder holds, without hidden entries: folders first, then by name. */
    public static List<Entry> list(Path folder) throws FileProblem {
        try (Stream<Path> paths = Files.list(folder)) {
            return paths.map(path -> new Entry(path, Files.isDirectory(path)))
                    .filter(entry -> !entry.name().startsWith("."))
                    .sorted(Comparator.comparing((Entry entry) -> !entry.folder())
                            .thenComparing(Entry::name, String.CASE_INSENSITIVE_ORDER))
                    .toList();
        } catch (IOException e) {
            throw FileProblem.of("read", folder, e);
        } catch (UncheckedIOException e) {
            throw FileProblem.of("read", folder, Objects.requireNonNull(e.getCause()));
        }
    }

    /** What a folder holds at any depth, nearest first. Links to folders are listed but not entered. */
    public static List<Entry> below(Path root) throws FileProblem {
        List<Entry> entries = new ArrayList<>(list(root));
        for (int i = 0; i < entries.size() && entries.size() < MOST_ENTRIES; i++) {
            Path path = entries.get(i).path();
            if (entries.get(i).folder() && !Files.isSymbolicLink(path) && Files.isReadable(path)) {
                entries.addAll(list(path));
            }
        }
        return entries.subList(0, Math.min(entries.size(), MOST_ENTRIES));
    }

    public static Path createFile(Path path) throws FileProblem {
        try {
            Files.createDirectories(path.toAbsolutePath().getParent());
            return Files.createFile(path);
        } catch (IOException e) {
            throw FileProblem.of("create", path, e);
        }
    }

    public static Path createFolder(Path path) throws FileProblem {
        try {
            Files.createDirectories(path.toAbsolutePath().getParent());
            return Files.createDirectory(path);
        } catch (IOException e) {
            throw FileProblem.of("create", path, e);
        }
    }

    public static Path move(Path from, Path to) throws FileProblem {
        if (to.startsWith(from) && to.getNameCount() > from.getNameCount()) {
            throw new FileProblem("move", from, "a folder cannot go inside itself");
        }
        try {
            Files.createDirectories(to.toAbsolutePath().getParent());
            return differsInCaseOnly(from, to) ? respell(from, to) : Files.move(from, to);
        } catch (IOException e) {
            throw FileProblem.of("move", from, e);
        }
    }

    /** On a disk that ignores case both names are one file, which Java would leave as it is. */
    private static boolean differsInCaseOnly(Path from, Path to) throws IOException {
        return !from.toString().equals(to.toString())
                && from.toString().equalsIgnoreCase(to.toString())
                && Files.exists(to)
                && Files.isSameFile(from, to);
    }

    private static Path respell(Path from, Path to) throws IOException {
        Path aside = Files.move(from, from.resolveSibling(from.getFileName() + ".renaming"));
        try {
            return Files.move(aside, to);
        } catch (IOException refused) {
            Files.move(aside, from);
            throw refused;
        }
    }

    /** Deletes a file, or a folder with all that it holds. A link is deleted, never what it leads to. */
    public static void delete(Path path) throws FileProblem {
        if (!Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
            return;
        }
        try (Stream<Path> paths = Files.walk(path)) {
            for (Path each : paths.sorted(Comparator.reverseOrder()).toList()) {
                Files.deleteIfExists(each);
            }
        } catch (IOException e) {
            throw FileProblem.of("delete", path, e);
        } catch (UncheckedIOException e) {
            throw FileProblem.of("delete", path, Objects.requireNonNull(e.getCause()));
        }
    }

    /** Copies a folder into {@code parent}, with a number after its name if that is taken, and returns the copy. */
    public static Path copyInto(Path folder, Path parent) throws FileProblem {
        Path copy = parent.resolve(String.valueOf(folder.getFileName()));
        for (int number = 2; Files.exists(copy, LinkOption.NOFOLLOW_LINKS); number++) {
            copy = parent.resolve(folder.getFileName() + "-" + number);
        }
        createFolder(copy);
        try {
            for (Entry entry : below(folder)) {
                Path target = copy.resolve(folder.relativize(entry.path()));
                if (entry.folder()) {
                    Files.createDirectory(target);
                } else {
                    // Not Files.copy, which would carry over the permissions of a read-only installation.
                    Files.write(target, Files.readAllBytes(entry.path()));
                }
            }
            return copy;
        } catch (IOException e) {
            throw FileProblem.of("copy", folder, e);
        }
    }
}
