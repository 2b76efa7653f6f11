package dev.hornbook.ide.manual;

import dev.hornbook.engine.Answer;
import dev.hornbook.engine.Engine;
import dev.hornbook.engine.PrologException;
import dev.hornbook.engine.Query;
import dev.hornbook.engine.term.Declaration;
import dev.hornbook.help.Page;
import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A block of queries on a page, which runs in an engine and a folder of its own.
 *
 * @param program the page's program text so far
 * @param earlier the page's earlier queries, whose effects this block may need
 */
record Example(Page page, String program, String earlier, String block) {
    private static final Pattern QUERY = Pattern.compile("^\\?- (.*?\\.)$", Pattern.MULTILINE | Pattern.DOTALL);
    private static final int MOST_ANSWERS = 20;
    private static final int MOST_CHARACTERS = 20_000;
    private static final Duration LONGEST_QUERY = Duration.ofSeconds(10);

    /** Waits for the engine, and returns the queries with what they printed and answered. */
    String run() throws IOException {
        Path folder = Files.createTempDirectory("hornbook-example");
        StringWriter out = new StringWriter();
        try (Engine engine = Engine.builder()
                .workingDirectory(folder)
                .timeLimit(LONGEST_QUERY)
                .input(Reader.nullReader())
                .output(out)
                .errors(out)
                .build()) {
            page.declarations().stream()
                    .filter(each -> !each.autoloaded() && !each.library().equals("system"))
                    .map(Declaration::library)
                    .distinct()
                    .forEach(library -> engine.succeeds("use_module(library(" + library + "))"));
            engine.consult(folder.resolve("example.pl"), program);
            QUERY.matcher(earlier).results().forEach(query -> ask(engine, query.group(1), out));
            out.getBuffer().setLength(0);
            QUERY.matcher(block).results().forEach(query -> ask(engine, query.group(1), out));
        } finally {
            try (Stream<Path> files = Files.walk(folder)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.deleteIfExists(file);
                }
            }
        }
        out.getBuffer().setLength(Math.min(MOST_CHARACTERS, out.getBuffer().length()));
        return out.toString();
    }

    private static void ask(Engine engine, String text, StringWriter out) {
        out.write("?- " + text + "\n");
        List<String> answers = new ArrayList<>();
        String end = "";
        try (Query query = engine.query(text)) {
            for (Answer answer = query.next(); answer != null; answer = query.next()) {
                if (answers.size() == MOST_ANSWERS) {
                    end = "...";
                    break;
                }
                List<String> lines = answer.lines(0, false);
                answers.add(lines.isEmpty() ? "true" : String.join(", ", lines));
            }
        } catch (PrologException thrown) {
            end = thrown.haltStatus().isPresent()
                    ? "% The program ended."
                    : "% " + thrown.report().text();
        }
        StringBuffer shown = out.getBuffer();
        if (shown.charAt(shown.length() - 1) != '\n') {
            out.write('\n');
        }
        if (!end.isEmpty()) {
            answers.add(end);
        }
        out.write((answers.isEmpty() ? "false" : String.join(" ;\n", answers)) + (end.isEmpty() ? ".\n" : "\n"));
    }
}
