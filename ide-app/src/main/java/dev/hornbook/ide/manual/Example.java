package dev.hornbook.ide.manual;

import dev.hornbook.engine.Answer;
import dev.hornbook.engine.Engine;
import dev.hornbook.engine.PrologException;
import dev.hornbook.engine.Query;
import dev.hornbook.engine.term.Declaration;
import dev.hornbook.help.Page;
import dev.hornbook.ide.session.Scratch;
import dev.hornbook.ide.session.ScratchFolder;
import java.io.Reader;
import java.io.StringWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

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
    String run() {
        StringWriter out = new StringWriter();
        try (ScratchFolder folder = ScratchFolder.create();
                Engine engine = Engine.builder()
                        .workingDirectory(folder.path())
                        .timeLimit(LONGEST_QUERY)
                        .input(Reader.nullReader())
                        .output(out)
                        .errors(out)
                        .build()) {
            imports().forEach(engine::succeeds);
            engine.consult(folder.program(), program);
            queries(earlier).forEach(query -> ask(engine, query, out));
            out.getBuffer().setLength(0);
            queries(block).forEach(query -> ask(engine, query, out));
        }
        out.getBuffer().setLength(Math.min(MOST_CHARACTERS, out.getBuffer().length()));
        return out.toString();
    }

    /** Each query of the block, with all that it needs to run elsewhere. */
    List<Scratch> scratches() {
        List<String> before = new ArrayList<>(queries(earlier));
        List<Scratch> all = new ArrayList<>();
        for (String query : queries(block)) {
            all.add(new Scratch(imports(), program, List.copyOf(before), query));
            before.add(query);
        }
        return all;
    }

    private List<String> imports() {
        return page.declarations().stream()
                .filter(each -> !each.autoloaded() && !each.library().equals("system"))
                .map(Declaration::library)
                .distinct()
                .map(library -> "use_module(library(" + library + "))")
                .toList();
    }

    private static List<String> queries(String transcript) {
        return QUERY.matcher(transcript).results().map(query -> query.group(1)).toList();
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
