package dev.hornbook.engine;

/** How an engine runs predicates. The answers are the same in every mode. */
public enum Mode {
    /** Interprets a predicate until it is hot, and then compiles it. */
    AUTO,
    INTERPRET,
    /** Compiles each predicate before its first call. */
    COMPILE
}
