package dev.hornbook.engine.load;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.security.CodeSource;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** Reads the files of the libraries. They come from the engine's own jar if it has one, since Java would first open all others. */
final class LibraryFiles {
    private static final String FOLDER = "dev/hornbook/engine/library/";
    private static final @Nullable ZipFile JAR = ownJar();

    private LibraryFiles() {}

    static @Nullable String read(String name) {
        try (InputStream in = open(FOLDER + name)) {
            return in == null ? null : new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static @Nullable InputStream open(String path) throws IOException {
        ZipFile jar = JAR;
        ZipEntry entry = jar == null ? null : jar.getEntry(path);
        return jar != null && entry != null
                ? jar.getInputStream(entry)
                : LibraryFiles.class.getModule().getResourceAsStream(path);
    }

    private static @Nullable ZipFile ownJar() {
        CodeSource origin = LibraryFiles.class.getProtectionDomain().getCodeSource();
        try {
            return origin == null || origin.getLocation() == null
                    ? null
                    : new ZipFile(new File(origin.getLocation().toURI()));
        } catch (IOException | URISyntaxException | IllegalArgumentException noPlainJar) {
            return null;
        }
    }
}
