package dev.hornbook.ide.versions;

import dev.hornbook.project.files.AtomicWrite;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The saved versions of files, kept in a folder of the user's: a folder for each file, and in it each version as UTF-8
 * text, named by its time. Every method waits for the disk.
 */
public final class LocalHistory {
    static final int MOST_VERSIONS = 50;

    private static final int LONGEST_TEXT = 4 << 20;
    private static final long MOST_BYTES = 100L << 20;
    private static final Pattern NAME = Pattern.compile("\\d{1,18}\\.txt");

    /** One version. */
    record Saved(Instant time, Path copy) {
        String text() throws IOException {
            return Files.readString(copy);
        }
    }

    private final Path root;

    /** What has been written since the oldest versions were last dropped. It starts high, so that the first save does that. */
    private long written = MOST_BYTES;

    public LocalHistory(Path root) {
        this.root = root;
    }

    /** Adds a version, unless it is the same as the newest or very long. */
    void keep(Path file, String text, Instant time) throws IOException {
        List<Saved> versions = versions(file);
        if (text.length() > LONGEST_TEXT
                || (!versions.isEmpty() && versions.get(0).text().equals(text))) {
            return;
        }
        if (Files.notExists(root)
                && root.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            // The files may be private.
            Files.setPosixFilePermissions(Files.createDirectories(root), PosixFilePermissions.fromString("rwx------"));
        }
        long stamp = Math.max(
                time.toEpochMilli(),
                versions.isEmpty() ? 0 : versions.get(0).time.toEpochMilli() + 1);
        AtomicWrite.write(
                Files.createDirectories(folderOf(file)).resolve(stamp + ".txt"), text.getBytes(StandardCharsets.UTF_8));
        for (Saved old : versions.subList(Math.min(versions.size(), MOST_VERSIONS - 1), versions.size())) {
            Files.deleteIfExists(old.copy);
        }
        written += text.length();
        if (written > MOST_BYTES / 10) {
            written = 0;
            dropOldest();
        }
    }

    /** The newest first. */
    List<Saved> versions(Path file) throws IOException {
        return below(folderOf(file));
    }

    private void dropOldest() throws IOException {
        long bytes = 0;
        for (Saved version : below(root)) {
            bytes += Files.size(version.copy);
            if (bytes > MOST_BYTES) {
                Files.deleteIfExists(version.copy);
            }
        }
    }

    private static List<Saved> below(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> copies = Files.walk(folder, 2)) {
            return copies.filter(copy -> NAME.matcher(copy.toFile().getName()).matches())
                    .map(copy -> new Saved(
                            Instant.ofEpochMilli(
                                    Long.parseLong(copy.toFile().getName().replace(".txt", ""))),
                            copy))
                    .sorted(Comparator.comparing(Saved::time).reversed())
                    .toList();
        }
    }

    private Path folderOf(Path file) {
        return root.resolve(UUID.nameUUIDFromBytes(file.toString().getBytes(StandardCharsets.UTF_8))
                .toString());
    }
}
