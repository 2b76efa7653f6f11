import dev.hornbook.project.Project;
import dev.hornbook.project.analysis.Analysis;
import dev.hornbook.project.analysis.Analyzer;
import java.lang.ref.Reference;
import java.nio.file.Files;
import java.nio.file.Path;

/** Times the first analysis of a project whose files have 100 lines each. Arguments: a new folder, and how many. */
public final class Indexing {
    public static void main(String[] args) throws Exception {
        Path root = Files.createDirectory(Path.of(args[0]));
        int files = Integer.parseInt(args[1]);
        for (int i = 0; i < files; i++) {
            Files.writeString(root.resolve("f" + i + ".pl"), program("p" + i + "_", 100));
        }
        long before = heapInUse();
        long start = System.nanoTime();
        Analysis analysis = new Analyzer(Project.open(root)).analyse();
        int problems = analysis.diagnostics().size();
        long millis = (System.nanoTime() - start) / 1_000_000;
        System.out.printf(
                "%,d files: indexed and checked in %d ms, %d MB, %d problems%n",
                files, millis, (heapInUse() - before) >> 20, problems);
        Reference.reachabilityFence(analysis);
    }

    static String program(String prefix, int lines) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < lines / 5; i++) {
            text.append("% Step " + i + "\n" + prefix + i + "([Head|Tail], Sum) :-\n    length(Tail, Count),\n")
                    .append("    " + prefix + i / 2 + "(Tail, Rest),\n    Sum is Head + Rest * Count.\n");
        }
        return text.toString();
    }

    private static long heapInUse() {
        System.gc();
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }
}
