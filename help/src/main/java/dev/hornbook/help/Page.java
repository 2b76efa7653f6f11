package dev.hornbook.help;

import dev.hornbook.engine.term.Declaration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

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

    /** A line for each thing that it describes, with its modes and determinism. */
    public List<String> signatures() {
        return Stream.concat(
                        declarations.stream().map(each -> each.signature() + " is " + each.determinism()),
                        Feature.among(names).stream().flatMap(each -> each.signatures().stream()))
                .distinct()
                .toList();
    }

    /** Where they come from, as short labels such as {@code library(lists)} and {@code not ISO}. */
    public List<String> origins() {
        List<String> labels = new ArrayList<>();
        Map<String, Boolean> iso = new LinkedHashMap<>();
        for (Declaration each : declarations) {
            String library = "library(" + each.library() + ")";
            if (each.library().equals("system")) {
                labels.add("built-in");
            } else {
                labels.add(each.autoloaded() ? library : "needs :- use_module(" + library + ").");
            }
            iso.merge(each.indicator().toString(), each.iso(), Boolean::logicalOr);
        }
        Feature.among(names).forEach(each -> iso.put(each.name(), each.iso()));
        if (iso.containsValue(true) && iso.containsValue(false)) {
            iso.values().removeIf(standard -> !standard);
            labels.add("ISO: " + String.join(" ", iso.keySet()));
        } else if (!iso.isEmpty()) {
            labels.add(iso.containsValue(true) ? "ISO" : "not ISO");
        }
        return labels.stream().distinct().toList();
    }
}
