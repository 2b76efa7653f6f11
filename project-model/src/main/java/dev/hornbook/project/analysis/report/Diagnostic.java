package dev.hornbook.project.analysis.report;

import dev.hornbook.engine.term.Span;
import java.util.List;
import java.util.Locale;

/** A problem in the source. The code names its kind, such as {@code singleton} or {@code undefined}. */
public record Diagnostic(Span span, Severity severity, String code, String message, List<Fix> fixes) {
    /** An error keeps part of the program from loading; a warning does not. A note says what could not be checked. */
    public enum Severity {
        ERROR,
        WARNING,
        NOTE
    }

    /** A change that mends the problem. */
    public record Fix(String title, List<Edit> edits) {}

    public static Diagnostic error(Span span, String code, String message, Fix... fixes) {
        return new Diagnostic(span, Severity.ERROR, code, message, List.of(fixes));
    }

    public static Diagnostic warning(Span span, String code, String message, Fix... fixes) {
        return new Diagnostic(span, Severity.WARNING, code, message, List.of(fixes));
    }

    /** The same problem in other words. */
    public Diagnostic saying(String other) {
        return new Diagnostic(span, severity, code, other, fixes);
    }

    public static Diagnostic note(Span span, String message) {
        return new Diagnostic(span, Severity.NOTE, "unchecked", message, List.of());
    }

    public static Fix fix(String title, Edit edit) {
        return new Fix(title, List.of(edit));
    }

    /** {@code FILE:LINE:COLUMN: error: message}. */
    @Override
    public String toString() {
        return span + ": " + severity.name().toLowerCase(Locale.ROOT) + ": " + message;
    }
}
