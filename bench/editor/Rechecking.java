import dev.hornbook.project.Project;
import dev.hornbook.project.analysis.Analysis;
import dev.hornbook.project.analysis.Analyzer;
import dev.hornbook.project.analysis.Rechecker;
import dev.hornbook.project.analysis.index.LinkedProgram;
import dev.hornbook.project.analysis.inference.ModeLine;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/**
 * Times the diagnostics of a long file after an edit in its middle; the median of the last 11 of 21 edits. Arguments: a
 * new folder, then folders over whose programs inference is timed, in a process that has not inferred before.
 */
public final class Rechecking {
    public static void main(String[] args) throws Exception {
        for (String folder : Arrays.asList(args).subList(1, args.length)) {
            long start = System.nanoTime();
            Analysis analysis = new Analyzer(Project.open(Path.of(folder))).analyse();
            long lines = 0;
            for (LinkedProgram program :
                    analysis.programs().stream().map(analysis::linked).toList()) {
                lines += program.definitions().stream()
                        .filter(each -> ModeLine.of(each, program) != null)
                        .count();
            }
            System.out.printf(
                    "%s: read, and %d mode lines inferred, in %d ms%n",
                    folder, lines, (System.nanoTime() - start) / 1_000_000);
        }
        Path file = Files.createDirectory(Path.of(args[0])).toAbsolutePath().resolve("big.pl");
        for (int lines : new int[] {10_000, 100_000}) {
            Analyzer analyzer = new Analyzer(Project.open(file.getParent()));
            String text = Indexing.program("p", lines);
            int middle = text.indexOf("\n%", text.length() / 2) + 1;
            Analysis earlier = analyzer.analyse(Map.of(file, text), () -> false, percent -> {});
            Rechecker rechecker = new Rechecker();
            IntFunction<String> edited =
                    i -> text.substring(0, middle) + "typed(" + "X".repeat(i + 1) + ").\n" + text.substring(middle);
            long changed = median(edited, each -> Objects.requireNonNull(rechecker.diagnostics(earlier, file, each)));
            long whole = median(edited, each -> analyzer.analyse(Map.of(file, each), () -> false, percent -> {})
                    .diagnostics(file));
            System.out.printf(
                    "%,d lines: diagnostics %d ms after an edit; analysing the whole file takes %d ms%n",
                    lines, changed, whole);
        }
    }

    private static long median(IntFunction<String> texts, Consumer<String> check) {
        long[] millis = new long[21];
        for (int i = 0; i < millis.length; i++) {
            String text = texts.apply(i);
            long start = System.nanoTime();
            check.accept(text);
            millis[i] = (System.nanoTime() - start) / 1_000_000;
        }
        Arrays.sort(millis, 10, 21);
        return millis[15];
    }
}
