package dev.hornbook.debugger;

import dev.hornbook.engine.term.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An answer to "why?", short enough for a screen.
 *
 * @param lines what to show first
 * @param folded the other failures, one line for each place, most frequent first
 */
public record Explanation(List<Line> lines, List<Line> folded) {
    /**
     * One statement.
     *
     * @param indent how many statements it stands under
     * @param span the text that it is about
     * @param time the moment that it is about, for {@link Debugger#goTo}; -1 if none
     */
    public record Line(int indent, String text, @Nullable Span span, long time) {}

    public Explanation {
        lines = List.copyOf(lines);
        folded = List.copyOf(folded);
    }

    /** The lines that are not folded. */
    public String text() {
        StringBuilder text = new StringBuilder();
        lines.forEach(
                line -> text.append("  ".repeat(line.indent)).append(line.text).append('\n'));
        return text.toString();
    }
}
