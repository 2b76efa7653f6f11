package dev.hornbook.project.analysis.editing;

/**
 * A way to finish the word at the caret.
 *
 * @param label such as {@code append/3}
 * @param text what replaces the text from {@code start} to the caret, such as {@code append(Front, Back, Whole)}
 * @param detail where it comes from
 */
public record Completion(Kind kind, String label, String text, String detail, int start) {
    /** In the order in which they are offered. */
    public enum Kind {
        VARIABLE,
        /** A key of a dict, or a function on one. */
        KEY,
        OWN,
        BUILTIN,
        LIBRARY,
        LIBRARY_NAME
    }
}
