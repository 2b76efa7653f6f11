package dev.hornbook.ide.session;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** Where a program that is not the user's may write its files. Closing deletes it. */
public record ScratchFolder(Path path) implements AutoCloseable {
    public static ScratchFolder create() {
        try {
            return new ScratchFolder(Files.createTempDirectory("hornbook-example"));
        } catch (IOException refused) {
            throw new UncheckedIOException("Cannot make a folder for the example.", refused);
        }
    }

    /** The name under which the program is loaded. */
    public Path program() {
        return path.resolve("example.pl");
    }

    @Override
    public void close() {
        try (Stream<Path> files = Files.walk(path)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.deleteIfExists(file);
            }
        } catch (IOException refused) {
            throw new UncheckedIOException("Cannot delete " + path + ".", refused);
        }
    }
}
