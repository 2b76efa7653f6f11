package dev.hornbook.engine.code;

/** The compiled Clients of a unit, ready to take over. */
public interface Compiled {
    /** Puts them in the code table. */
    void install();

    /** Says that none of them can run any more. */
    default void free() {}
}
