package dev.hornbook.project.analysis.checks;

import dev.hornbook.engine.term.Span;
import dev.hornbook.project.analysis.report.Diagnostic;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** Words the warnings about predicates that a program lacks and other programs of the folder have. */
public final class Elsewhere {
    private static final int MAX_NAMED = 3;

    private Elsewhere() {}

    /**
     * Makes one warning of those in a file, since loading one file may be all that they need.
     *
     * @param providers the files that define what is called at a place
     */
    public static List<Diagnostic> explain(List<Diagnostic> found, Function<Span, List<String>> providers) {
        List<Diagnostic> kept = new ArrayList<>();
        List<String> lacking = new ArrayList<>();
        Set<String> files = new LinkedHashSet<>();
        int first = -1;
        for (Diagnostic each : found) {
            int end = each.message().indexOf(" is not defined.");
            List<String> others = each.code().equals("undefined") && end > 0 ? providers.apply(each.span()) : List.of();
            if (!others.isEmpty()) {
                lacking.add(each.message().substring(0, end));
                files.addAll(others);
                first = first < 0 ? kept.size() : first;
            }
            if (others.isEmpty() || lacking.size() == 1) {
                kept.add(each);
            }
        }
        if (first >= 0) {
            kept.set(
                    first,
                    kept.get(first)
                            .saying(some(lacking) + (lacking.size() == 1 ? " is" : " are")
                                    + " not defined in this program, but in " + some(List.copyOf(files))
                                    + ". Load the file that is meant."));
        }
        return kept;
    }

    private static String some(List<String> names) {
        int last = names.size() - 1;
        if (names.size() > MAX_NAMED + 1) {
            return String.join(", ", names.subList(0, MAX_NAMED)) + " and " + (names.size() - MAX_NAMED) + " more";
        }
        return last == 0 ? names.get(0) : String.join(", ", names.subList(0, last)) + " and " + names.get(last);
    }
}
