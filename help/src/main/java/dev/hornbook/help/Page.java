package dev.hornbook.help;

import dev.hornbook.engine.term.Declaration;
import java.util.ArrayList;
import java.util.List;

/**
 * One page of the manual, or one chapter of the guide.
 *
 * @param names what it describes, such as {@code nth0/3}, {@code blanks//0} or {@code flag double_quotes}; for a
 *     chapter, {@code guide} and the name of its file
 * @param topic the title of the topic that holds it
 * @param summary its first paragraph, on one line
 * @param markdown its text, without the heading
 * @param declarations what the engine declares of the predicates that it names
 */
public record Page(
        String title,
        List<String> names,
        String topic,
        String summary,
        String markdown,
        List<String> keywords,
        List<Declaration> declarations) {

    /** A line for each predicate, with its modes and determinism. */
    public List<String> signatures() {
        return declarations.stream()
                .map(each -> each.signature() + " is " + each.determinism())
                .distinct()
                .toList();
    }

    /** Where the predicates come from, as short labels such as {@code ISO} and {@code library(lists)}. */
    public List<String> origins() {
        List<String> labels = new ArrayList<>();
        for (Declaration each : declarations) {
            String library = "library(" + each.library() + ")";
            if (each.library().equals("system")) {
                labels.add("built-in");
            } else {
                labels.add(each.autoloaded() ? library : "needs :- use_module(" + library + ").");
            }
            if (each.iso()) {
                boolean all = declarations.stream().allMatch(Declaration::iso);
                labels.add(all ? "ISO" : "ISO: " + each.indicator());
            }
        }
        return labels.stream().distinct().toList();
    }
}
