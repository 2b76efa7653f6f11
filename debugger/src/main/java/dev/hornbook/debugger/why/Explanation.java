package dev.hornbook.debugger.why;

import dev.hornbook.engine.term.Span;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An answer to "why?", short enough for a screen.
 *
 * @param lines what to show first
 * @param folded the other failures, one line for each place, most frequent first
 * @param idle the heads and goals that have no part in what is explained, where that is known
 */
public record Explanation(List<Line> lines, List<Line> folded, List<Span> idle) {
    /** How deep, and how far into a list, a term is shown. */
    public static final int DEPTH = 12;

    /**
     * One statement.
     *
     * @param indent how many statements it stands under
     * @param span the text that it is about
     * @param time the moment of the history that it is about; -1 if none
     */
    public record Line(int indent, Phrase phrase, @Nullable Span span, long time) {
        public String text() {
            return phrase.text();
        }
    }

    public Explanation {
        lines = List.copyOf(lines);
        folded = List.copyOf(folded);
        idle = List.copyOf(idle);
    }

    /** The lines that are not folded. Where two files have one name, both are named in full. */
    public String text() {
        Map<String, Set<String>> files = new HashMap<>();
        lines.stream().flatMap(line -> line.phrase.parts().stream()).forEach(part -> {
            if (part.span() != null) {
                files.computeIfAbsent(fileOf(part), name -> new HashSet<>())
                        .add(part.span().source().name());
            }
        });
        StringBuilder text = new StringBuilder();
        for (Line line : lines) {
            text.append("  ".repeat(line.indent));
            for (Phrase.Part part : line.phrase.parts()) {
                boolean unclear = part.span() != null
                        && files.getOrDefault(fileOf(part), Set.of()).size() > 1;
                text.append(unclear ? part.span() : part.text());
            }
            text.append('\n');
        }
        return text.toString();
    }

    private static String fileOf(Phrase.Part place) {
        return place.text().replaceFirst(":\\d+:\\d+$", "");
    }
}
