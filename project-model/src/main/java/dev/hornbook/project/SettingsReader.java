package dev.hornbook.project;

import dev.hornbook.engine.syntax.decode.SourceDecoder;
import dev.hornbook.engine.term.Dialect;
import dev.hornbook.engine.term.PrologError;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** Reads and checks the text of hornbook.toml. */
final class SettingsReader {
    static final long FORMAT = 1;
    private static final List<String> KEYS =
            List.of("format", "name", "load", "libraries", "dialect", "encoding", "jars", "ignore", "main", "goals");

    private final Path file;
    private final TomlParseResult toml;

    SettingsReader(Path file, String text) throws ProjectException {
        this.file = file;
        try {
            toml = Toml.parse(text);
        } catch (StackOverflowError tooDeep) {
            throw new ProjectException(file, 0, "its brackets are nested too deeply");
        }
        if (toml.hasErrors()) {
            TomlParseError error = toml.errors().get(0);
            throw new ProjectException(file, error.position().line(), String.valueOf(error.getMessage()));
        }
    }

    Settings read(String defaultName) throws ProjectException {
        Object format = toml.get("format");
        if (format instanceof Long version && version > FORMAT) {
            throw problem("format " + version + " is from a newer Hornbook; this one reads format " + FORMAT, "format");
        }
        if (format != null && !format.equals(FORMAT)) {
            throw problem("format must be " + FORMAT, "format");
        }
        for (String key : toml.keySet()) {
            if (!KEYS.contains(key)) {
                throw problem("there is no setting `" + key + "`; the settings are " + String.join(", ", KEYS), key);
            }
        }
        ignored();
        Map<String, String> goals = goals();
        String main = text("main");
        if (main != null && !goals.containsKey(main)) {
            throw problem("main must be the name of a goal under [goals]", "main");
        }
        return new Settings(
                Objects.requireNonNullElse(text("name"), defaultName),
                paths("load"),
                paths("libraries"),
                dialect(),
                encoding(),
                paths("jars"),
                goals,
                main);
    }

    /** The checks that are switched off. */
    Set<String> ignored() throws ProjectException {
        Set<String> names = new HashSet<>();
        Object value = toml.get("ignore");
        if (value == null) {
            return names;
        }
        for (Object element : value instanceof TomlArray array ? array.toList() : List.of(value)) {
            if (!(element instanceof String name)) {
                throw problem("ignore must be a list of the names of checks in quotes", "ignore");
            }
            if (!CheckNames.ALL.contains(name)) {
                throw problem(CheckNames.unknown(name), "ignore");
            }
            names.add(name);
        }
        return names;
    }

    private Dialect dialect() throws ProjectException {
        String name = Objects.requireNonNullElse(text("dialect"), "swi");
        for (Dialect dialect : Dialect.values()) {
            if (dialect.name().equalsIgnoreCase(name)) {
                return dialect;
            }
        }
        throw problem("dialect must be \"swi\", \"iso\" or \"edinburgh\"", "dialect");
    }

    private @Nullable String encoding() throws ProjectException {
        String name = text("encoding");
        if (name != null) {
            try {
                SourceDecoder.charset(name);
            } catch (PrologError unknown) {
                throw problem("there is no encoding `" + name + "`", "encoding");
            }
        }
        return name;
    }

    private Map<String, String> goals() throws ProjectException {
        Map<String, String> goals = new LinkedHashMap<>();
        if (toml.get("goals") instanceof TomlTable table) {
            for (String name : table.keySet()) {
                goals.put(name, Objects.requireNonNull(text("goals", name)));
            }
        } else if (toml.contains("goals")) {
            throw problem("goals must be a table: a line [goals], then lines such as demo = \"main\"", "goals");
        }
        return goals;
    }

    private List<String> paths(String key) throws ProjectException {
        List<String> paths = new ArrayList<>();
        Object value = toml.get(key);
        if (value == null) {
            return paths;
        }
        for (Object element : value instanceof TomlArray array ? array.toList() : List.of(value)) {
            if (!(element instanceof String path)) {
                throw problem(key + " must be a list of paths in quotes", key);
            }
            try {
                file.getFileSystem().getPath(path);
            } catch (InvalidPathException invalid) {
                throw problem("`" + path + "` is not a path", key);
            }
            paths.add(path);
        }
        return paths;
    }

    private @Nullable String text(String... key) throws ProjectException {
        Object value = toml.get(List.of(key));
        if (value == null || value instanceof String) {
            return (String) value;
        }
        throw problem(key[key.length - 1] + " must be text in quotes", key);
    }

    /** The line on which a key is set, or 0. */
    int line(String... key) {
        TomlPosition position = toml.inputPositionOf(List.of(key));
        return position == null ? 0 : position.line();
    }

    /** The column, in characters from 1, at which a key that is set begins. */
    int column(String... key) {
        return Objects.requireNonNull(toml.inputPositionOf(List.of(key))).column();
    }

    private ProjectException problem(String problem, String... key) {
        return new ProjectException(file, line(key), problem);
    }
}
