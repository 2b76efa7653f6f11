package dev.hornbook.engine.store;

/** Something outside the stacks that holds atom or blob words, such as a table of stored terms. */
public interface Roots {
    void markSymbols(Symbols symbols);
}
