package dev.hornbook.engine.term;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Something that the engine has to tell the user, in plain words.
 *
 * @param span the place that it is about
 * @param backtrace the goals that were running, innermost first
 */
public record Message(Severity severity, String text, @Nullable Span span, List<Caller> backtrace) {
    /** How much a message matters. */
    public enum Severity {
        ERROR,
        WARNING,
        NOTE
    }

    /** A goal in a clause of {@code predicate}. */
    public record Caller(String predicate, Span span) {}

    public Message(Severity severity, String text, @Nullable Span span) {
        this(severity, text, span, List.of());
    }

    /** As {@code FILE:LINE:COLUMN: error: text}, with a line for each caller; a run of equal callers is one line. */
    @Override
    public String toString() {
        StringBuilder out = new StringBuilder(span == null ? "" : span + ": ");
        out.append(severity.name().toLowerCase(Locale.ROOT)).append(": ").append(text);
        int i = 0;
        while (i < backtrace.size()) {
            Caller caller = backtrace.get(i);
            int first = i;
            while (i < backtrace.size() && backtrace.get(i).equals(caller)) {
                i++;
            }
            out.append("\n    in ").append(caller.predicate).append(" at ").append(caller.span);
            out.append(i - first > 1 ? " (repeated)" : "");
        }
        return out.toString();
    }
}
