package dev.hornbook.ide.cli.options;

import dev.hornbook.engine.Engine;
import dev.hornbook.engine.Mode;
import dev.hornbook.engine.Query;
import dev.hornbook.engine.syntax.decode.SourceDecoder;
import dev.hornbook.engine.term.Dialect;
import dev.hornbook.project.Project;
import dev.hornbook.project.ProjectException;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that runs Prolog. They win over a project's settings. */
public final class EngineOptions {
    @Option(names = "--dialect", paramLabel = "NAME", description = "swi (the default), iso or edinburgh.")
    @Nullable
    Dialect dialect;

    @Option(names = "--mode", paramLabel = "MODE", description = "auto (the default), interpret or compile.")
    Mode mode = Mode.AUTO;

    @Option(
            names = "--stack-limit",
            paramLabel = "SIZE",
            description = "Such as 64m; the default is 1g, or less if memory is short.")
    public @Nullable String stackLimit;

    @Option(names = "--encoding", paramLabel = "NAME", description = "Of source files; by default it is detected.")
    @Nullable
    String encoding;

    @Option(
            names = "-p",
            paramLabel = "ALIAS=DIR",
            description = "Adds folders in which ALIAS(File) is looked for; may be repeated.")
    List<String> searchPaths = new ArrayList<>();

    @Mixin
    final HelpOption help = new HelpOption();

    /** Takes an option in picocli's place. False if it is none of these, or its value is not one of those that the help names. */
    public boolean set(String option, String value) {
        switch (option) {
            case "--dialect" -> {
                dialect = named(Dialect.values(), value);
                return dialect != null;
            }
            case "--mode" -> {
                Mode named = named(Mode.values(), value);
                mode = named == null ? mode : named;
                return named != null;
            }
            case "--stack-limit" -> stackLimit = value;
            case "--encoding" -> encoding = value;
            case "-p" -> searchPaths.add(value);
            default -> {
                return false;
            }
        }
        return true;
    }

    private static <E extends Enum<E>> @Nullable E named(E[] constants, String name) {
        for (E constant : constants) {
            if (constant.name().toLowerCase(Locale.ROOT).equals(name)) {
                return constant;
            }
        }
        return null;
    }

    public static List<Project> open(List<Path> paths) throws ProjectException {
        List<Project> projects = new ArrayList<>();
        for (Path path : paths) {
            projects.add(Project.open(path));
        }
        return projects;
    }

    /**
     * Adds the options to a builder that has the projects' settings.
     *
     * @throws IllegalArgumentException if an option has a bad value
     */
    public Engine.Builder apply(Engine.Builder builder) {
        for (String each : searchPaths) {
            if (!each.matches("(?s)[^=]+=.+")) {
                throw new IllegalArgumentException("-p needs ALIAS=DIR, not '" + each + "'");
            }
        }
        builder.mode(mode);
        if (stackLimit != null) {
            builder.stackLimit(bytes(stackLimit));
        }

        if (dialect != null) {
            builder.dialect(dialect);
        }
        return encoding == null ? builder : builder.encoding(encoding);
    }

    /** Builds the engine, and gives it the folders of {@code -p}. */
    public Engine build(Engine.Builder builder) {
        Engine engine = builder.build();
        for (String each : searchPaths) {
            String[] parts = each.split("=", 2);
            for (String folder : parts[1].split(File.pathSeparator, -1)) {
                try (Query query = engine.query(
                        "assertz(user:file_search_path(A, F))",
                        Map.of(
                                "A",
                                parts[0],
                                "F",
                                Path.of(folder).toAbsolutePath().toString()))) {
                    query.next();
                }
            }
        }
        return engine;
    }

    /** The text of a source that is no file. */
    public String decode(byte[] source) {
        return SourceDecoder.decode(source, encoding).text();
    }

    private static long bytes(String size) {
        int unit = size.isEmpty()
                ? -1
                : "kmg".indexOf(size.toLowerCase(Locale.ROOT).charAt(size.length() - 1));
        try {
            return Math.multiplyExact(
                    Long.parseLong(unit < 0 ? size : size.substring(0, size.length() - 1)), 1L << (10 * (unit + 1)));
        } catch (NumberFormatException | ArithmeticException notASize) {
            throw new IllegalArgumentException(
                    "the stack limit must be a size such as 64m, not '" + size + "'", notASize);
        }
    }
}
