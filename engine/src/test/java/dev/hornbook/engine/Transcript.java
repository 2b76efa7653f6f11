package dev.hornbook.engine;

import dev.hornbook.engine.term.Dialect;
import dev.hornbook.engine.term.Message;
import dev.hornbook.engine.term.Term;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Runs a transcript: program text, and queries each followed by what it prints and answers. See docs/testing.md. */
public final class Transcript {
    private static final int MAX_ANSWERS = 20;
    private static final String DIALECT = "% dialect: ";

    private final StringWriter output = new StringWriter();
    private final List<String> differences = new ArrayList<>();
    private final List<Message> errors = new ArrayList<>();
    private final List<String> lines;
    private int next;

    private Transcript(String text) {
        lines = text.lines().toList();
    }

    /** What did not go as the transcript says. It runs in an empty folder of its own. */
    public static List<String> differences(String text, Setting setting) {
        try {
            Path folder = Files.createTempDirectory("transcript");
            try {
                return new Transcript(text).run(setting, folder);
            } finally {
                try (Stream<Path> files = Files.walk(folder)) {
                    files.sorted(Comparator.reverseOrder())
                            .forEach(file -> file.toFile().delete());
                }
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** What a query prints and answers, in the form of a transcript. */
    public static String outcome(Engine engine, StringWriter output, String text) {
        output.getBuffer().setLength(0);
        List<String> answers = new ArrayList<>();
        String ending = ".";
        try (Query query = engine.query(text)) {
            for (Answer answer = query.next(); answer != null; answer = query.next()) {
                if (answers.size() == MAX_ANSWERS) {
                    ending = " ;\n...";
                    break;
                }
                List<String> parts = answer.lines(0, false);
                answers.add(parts.isEmpty() ? "true" : String.join(", ", parts));
            }
        } catch (PrologException exception) {
            answers.add(ball(engine, exception.ball()));
        }
        String printed = output.toString();
        return printed
                + (printed.isEmpty() || printed.endsWith("\n") ? "" : "\n")
                + (answers.isEmpty() ? "false" : String.join(" ;\n", answers))
                + ending;
    }

    private static String ball(Engine engine, Term ball) {
        boolean error = ball.is("error", 2);
        try (Query query = engine.query("X = f(_Ball)", Map.of("_Ball", error ? ball.arg(0) : ball))) {
            return (error ? "error" : "throw")
                    + query.next().lines(0, false).get(0).substring("X = f".length());
        }
    }

    private List<String> run(Setting setting, Path folder) {
        String first = lines.isEmpty() ? "" : lines.get(0);
        Engine.Builder builder = setting.builder()
                .dialect(
                        first.startsWith(DIALECT)
                                ? Dialect.valueOf(
                                        first.substring(DIALECT.length()).toUpperCase(Locale.ROOT))
                                : Dialect.SWI)
                .stackLimit(64 << 20)
                .workingDirectory(folder)
                .input(new StringReader(""))
                .output(output)
                .errors(new StringWriter())
                .messages(errors::add);
        try (Engine engine = builder.build()) {
            while (next < lines.size()) {
                load(engine, folder);
                if (next < lines.size()) {
                    check(engine);
                }
            }
        }
        return differences;
    }

    private void load(Engine engine, Path folder) {
        StringBuilder program = new StringBuilder("\n".repeat(next));
        boolean any = false;
        for (; next < lines.size() && !lines.get(next).startsWith("?- "); next++) {
            program.append(lines.get(next)).append('\n');
            any |= !lines.get(next).isBlank() && !lines.get(next).startsWith("%");
        }
        if (any) {
            errors.clear();
            engine.consult(folder.resolve("part" + next + ".pl"), program.toString());
            errors.stream()
                    .filter(message -> message.severity() == Message.Severity.ERROR)
                    .forEach(message -> differences.add(message.toString()));
        }
    }

    private void check(Engine engine) {
        int line = next + 1;
        StringBuilder query = new StringBuilder(lines.get(next++).substring(3));
        while (!query.toString().stripTrailing().endsWith(".") && next < lines.size()) {
            query.append('\n').append(lines.get(next++));
        }
        List<String> expected = new ArrayList<>();
        while (next < lines.size()
                && !lines.get(next).isBlank()
                && !lines.get(next).startsWith("?- ")) {
            expected.add(lines.get(next++).stripTrailing());
        }
        List<String> actual = outcome(engine, output, query.toString())
                .lines()
                .map(String::stripTrailing)
                .filter(text -> !text.isEmpty())
                .toList();
        if (!actual.equals(expected)) {
            differences.add("line %d: ?- %s%n  expected: %s%n  but got:  %s"
                    .formatted(line, query, String.join("\n", expected), String.join("\n", actual)));
        }
    }
}
