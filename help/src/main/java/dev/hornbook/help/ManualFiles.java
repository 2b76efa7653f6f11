package dev.hornbook.help;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Finds the manual's Markdown files beside this class, in a folder or in a jar. */
final class ManualFiles {
    private static final String FOLDER = "dev/hornbook/help/manual";

    private ManualFiles() {}

    static Map<String, String> bundled() {
        try {
            return in(Path.of(ManualFiles.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI()));
        } catch (IOException e) {
            throw new UncheckedIOException("The manual cannot be read", e);
        } catch (URISyntaxException e) {
            throw new IllegalStateException("The manual cannot be found", e);
        }
    }

    /** The text of each file, by its path below the manual's folder. */
    static Map<String, String> in(Path folderOrJar) throws IOException {
        if (Files.isDirectory(folderOrJar)) {
            return read(folderOrJar.resolve(FOLDER));
        }
        try (FileSystem jar = FileSystems.newFileSystem(folderOrJar)) {
            return read(jar.getPath(FOLDER));
        }
    }

    private static Map<String, String> read(Path folder) throws IOException {
        Map<String, String> texts = new TreeMap<>();
        if (Files.isDirectory(folder)) {
            try (Stream<Path> files = Files.walk(folder)) {
                for (Path file :
                        files.filter(each -> each.toString().endsWith(".md")).toList()) {
                    texts.put(folder.relativize(file).toString().replace('\\', '/'), Files.readString(file));
                }
            }
        }
        return texts;
    }
}
