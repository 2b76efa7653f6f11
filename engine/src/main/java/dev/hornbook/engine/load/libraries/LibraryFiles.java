package dev.hornbook.engine.load.libraries;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The two places that the texts of the libraries come from. */
final class LibraryFiles {
    /** The class that {@link TextClassWriter} makes. */
    static final String TEXT_CLASS = "dev.hornbook.engine.load.libraries.BuiltLibraryTexts";

    private static final String FOLDER = "dev/hornbook/engine/library/";

    private LibraryFiles() {}

    /** A resource; null if there is none. */
    static @Nullable String read(String name) {
        try (InputStream in = LibraryFiles.class.getModule().getResourceAsStream(FOLDER + name)) {
            return in == null ? null : new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** What {@link TextClassWriter} has put together, by name. Null where the engine was compiled without Maven. */
    @SuppressWarnings("unchecked")
    static @Nullable Function<String, @Nullable String> built() {
        try {
            return Class.forName(TEXT_CLASS)
                    .asSubclass(Function.class)
                    .getConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException notBuilt) {
            return null;
        }
    }
}
