package dev.hornbook.engine.syntax;

/** Text that arrives bit by bit, as code points; -1 is its end. */
public interface CharInput {
    int peek();

    int read();
}
