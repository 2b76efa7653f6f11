package dev.hornbook.project.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.github.difflib.DiffUtils;
import com.github.difflib.UnifiedDiffUtils;
import dev.hornbook.engine.Catalog;
import dev.hornbook.project.Project;
import dev.hornbook.project.analysis.report.Diagnostic;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The properties {@code recheck.folder}, {@code recheck.edits} and {@code recheck.seed} try other projects, and for longer. */
class RecheckerTest {
    private static final Catalog CATALOG = Catalog.load();
    private static final int EDITS = Integer.getInteger("recheck.edits", 25);

    private static final List<String> FRAGMENTS = List.of(
            "",
            " ",
            "\n",
            ".",
            ",",
            "(",
            ")",
            "'",
            "\"",
            "%",
            "/*",
            "*/",
            "X",
            "x",
            "1",
            "[]",
            "!, ",
            " --> ",
            " :- ",
            "_",
            "% hornbook: ignore singleton\n",
            "%! p1(+A, -B) is det.\n",
            "assertz(p2(1, 2)), ",
            ":- dynamic p3/2.\n");

    private static final List<String> CLAUSES = List.of(
            "P(A, B) :- Q(A, C), R(C, B).",
            "P(A, B) :- Q(A, B).",
            "P(A, B) :- B is A + 1.",
            "P([], 0).\nP([_|T], N) :- P(T, M), N is M + 1.",
            "P(A, B) :- length(A, N), Q(N, B), !.",
            "P(A, B) :- maplist(Q, A, B).",
            "P(_, _) :- !.\nP(a, b).",
            "% A comment.\nP(A, B) :- Q([A], B).",
            "P --> [a], Q.");

    private final Random random = new Random(Long.getLong("recheck.seed", 1));
    private int asked;
    private int answered;

    @TempDir
    Path root;

    @Test
    void everyAnswerEqualsThatOfAFreshAnalysis() throws Exception {
        for (int i = 0; i < 12; i++) {
            Path folder = Files.createDirectory(root.resolve("p" + i));
            Files.writeString(
                    folder.resolve("a.pl"), (i % 2 == 0 ? ":- module(a, [p1/2, p9/2]).\n" : "") + program(0, 60));
            Files.writeString(folder.resolve("b.pl"), (i % 3 == 0 ? "" : ":- ensure_loaded(a).\n") + program(60, 66));
            edit(folder);
        }
        try (Stream<Path> folders = Files.list(Path.of(System.getProperty("recheck.folder", "../examples")))) {
            for (Path example : folders.sorted().toList()) {
                edit(example.toAbsolutePath().normalize());
            }
        }
        System.out.println("rechecked: " + answered + " of " + asked);
        assertTrue(answered > asked / 3, answered + " of " + asked);
    }

    @Test
    void aChangeIsFollowedToItsCallersAndADirectiveNeedsTheWholeAnalysis() throws Exception {
        Path file = root.resolve("a.pl");
        String text = "p :- q([1]).\na.\nb.\nc.\nq(X) :- r(X).\nd.\ne.\nr(X) :- write(X).\n";
        Analysis earlier =
                new Analyzer(Project.open(root), CATALOG).analyse(Map.of(file, text), () -> false, percent -> {});
        Rechecker rechecker = new Rechecker();
        assertEquals(
                List.of("type [1]"),
                rechecker.diagnostics(earlier, file, text.replace("write(X)", "succ(X, _)")).stream()
                        .map(problem -> problem.code() + " " + problem.span().text())
                        .toList());
        assertNull(rechecker.diagnostics(earlier, file, ":- dynamic r/1.\n" + text));
    }

    private String program(int from, int to) {
        return IntStream.range(from, to)
                .mapToObj(i -> CLAUSES.get(random.nextInt(CLAUSES.size()))
                        .replace("P", "p" + i)
                        .replace("Q", "p" + random.nextInt(67))
                        .replace("R", "p" + random.nextInt(i + 1)))
                .collect(Collectors.joining("\n", "", "\n"));
    }

    /** Edits pile up for a while. Now and then the snapshot catches up, or the text goes back to how it began. */
    private void edit(Path folder) throws Exception {
        Analyzer analyzer = new Analyzer(Project.open(folder), CATALOG);
        Analysis first = analyzer.analyse();
        Analysis earlier = first;
        Rechecker rechecker = new Rechecker();
        Path file = first.files().get(0);
        String text = first.source(file).text();
        for (int i = 0; i < EDITS; i++) {
            if (random.nextInt(3) == 0) {
                earlier = first;
                file = random.nextBoolean()
                        ? file
                        : first.files().get(random.nextInt(first.files().size()));
                text = first.source(file).text();
            }
            String before = text;
            text = changed(text);
            Analysis fresh = analyzer.analyse(Map.of(file, text), () -> false, percent -> {});
            List<Diagnostic> found = rechecker.diagnostics(earlier, file, text);
            asked++;
            if (found != null) {
                answered++;
                String after = text;
                Path path = file;
                assertEquals(
                        spelled(fresh.diagnostics(file)),
                        spelled(found),
                        () -> path + "\n"
                                + UnifiedDiffUtils.generateUnifiedDiff(
                                        "",
                                        "",
                                        before.lines().toList(),
                                        DiffUtils.diff(
                                                before.lines().toList(),
                                                after.lines().toList()),
                                        1));
            }
            earlier = random.nextBoolean() ? fresh : earlier;
        }
    }

    private String changed(String text) {
        List<String> lines = new ArrayList<>(text.lines().toList());
        int at = random.nextInt(text.length() + 1);
        int line = random.nextInt(lines.size() + 1);
        switch (lines.isEmpty() ? 0 : random.nextInt(5)) {
            case 0, 1 -> {
                return text.substring(0, at)
                        + FRAGMENTS.get(random.nextInt(FRAGMENTS.size()))
                        + text.substring(Math.min(text.length(), at + random.nextInt(3)));
            }
            case 2 -> lines.remove(Math.min(line, lines.size() - 1));
            case 3 -> lines.add(line, lines.get(random.nextInt(lines.size())));
            default -> lines.add(line, program(line, line + 1).strip());
        }
        return String.join("\n", lines) + "\n";
    }

    private static String spelled(List<Diagnostic> problems) {
        return problems.stream()
                .map(each -> each + " " + each.span().text() + " " + each.fixes())
                .collect(Collectors.joining("\n"));
    }
}
