package dev.hornbook.project.analysis.editing;

/** The meaning of the token between two offsets. */
public record Highlight(int start, int end, Style style) {
    /** What a token means. Plain atoms and punctuation have no highlight. */
    public enum Style {
        COMMENT,
        NUMBER,
        STRING,
        QUOTED_ATOM,
        OPERATOR,
        /** The key of a dict. */
        KEY,
        VARIABLE,
        SINGLETON,
        HEAD,
        /** The head of a predicate that nothing uses. */
        UNUSED,
        BUILTIN,
        LIBRARY,
        OWN,
        DYNAMIC,
        UNDEFINED,
        ERROR
    }
}
