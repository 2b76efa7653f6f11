package dev.hornbook.engine;

import dev.hornbook.engine.term.Dialect;
import java.io.Console;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import java.util.stream.Stream;

/**
 * The main class of a jar that {@code hornbook build} has made. The jar's {@code program.properties} gives the dialect,
 * the goal and numbered lists of files, which are under {@code program/} and are unpacked for the time of the run.
 */
public final class Standalone {
    private static final int FAILURE = 1;
    private static final int ERROR = 2;

    private final Properties program = new Properties();
    private final Path folder;

    private Standalone(Path folder) {
        this.folder = folder;
    }

    public static void main(String[] arguments) throws IOException {
        System.setErr(new PrintStream(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8));
        if (Utf8Restart.isNeeded()) {
            System.exit(Utf8Restart.run());
        }
        Path folder = Files.createTempDirectory("hornbook");
        int status;
        try {
            status = new Standalone(folder).run(List.of(arguments));
        } finally {
            try (Stream<Path> files = Files.walk(folder)) {
                files.sorted(Comparator.reverseOrder())
                        .forEach(file -> file.toFile().delete());
            }
        }
        System.exit(status);
    }

    @SuppressWarnings("SystemConsoleNull")
    private int run(List<String> arguments) throws IOException {
        unpack();
        Engine.Builder builder = Engine.builder()
                .dialect(Dialect.valueOf(program.getProperty("dialect")))
                .arguments(arguments)
                .prompts(Engine.hasTerminal())
                .messages(message -> System.err.println(withoutFolder(message.toString())));
        Console console = File.separatorChar == '\\' && Engine.hasTerminal() ? System.console() : null;
        if (console != null) {
            // A console of Windows has a code page of its own.
            builder.input(console.reader()).output(console.writer());
        }
        if (program.containsKey("encoding")) {
            builder.encoding(program.getProperty("encoding"));
        }
        list("library").forEach(name -> builder.libraryFolder(folder.resolve(name)));
        list("jar").forEach(name -> builder.jar(folder.resolve(name)));
        try (Engine engine = builder.build()) {
            list("load").forEach(name -> engine.consult(folder.resolve(name)));
            String goal = program.getProperty("goal");
            try {
                return engine.halt((goal == null ? engine.runMainGoal() : engine.succeeds(goal)) ? 0 : FAILURE);
            } catch (PrologException failure) {
                if (failure.haltStatus().isEmpty()) {
                    engine.halt(ERROR);
                }
                throw failure;
            }
        } catch (PrologException exception) {
            if (exception.haltStatus().isEmpty()) {
                System.err.println(withoutFolder(exception.report().toString()));
            }
            return exception.haltStatus().orElse(ERROR);
        }
    }

    private void unpack() throws IOException {
        try (InputStream in = resource("program.properties")) {
            program.load(in);
        }
        for (String name : list("file")) {
            Files.createDirectories(folder.resolve(name).getParent());
            try (InputStream in = resource("program/" + name)) {
                Files.copy(in, folder.resolve(name));
            }
        }
    }

    private String withoutFolder(String text) {
        return text.replace(folder + folder.getFileSystem().getSeparator(), "");
    }

    private List<String> list(String key) {
        List<String> values = new ArrayList<>();
        while (program.containsKey(key + "." + values.size())) {
            values.add(program.getProperty(key + "." + values.size()));
        }
        return values;
    }

    private static InputStream resource(String name) {
        return Objects.requireNonNull(Standalone.class.getResourceAsStream("/" + name), name);
    }
}
