package dev.hornbook.engine.term;

import java.io.IOException;

/** The terminal that a program's standard input and output are. */
public interface UserTerminal {
    /** Waits for one key, without echo; -1 at the end of the input. The wait ends when its thread is interrupted. */
    int readKey() throws IOException;

    /** 0 if the terminal does not tell. */
    int rows();

    /** 0 if the terminal does not tell. */
    int columns();

    boolean hasColours();

    /** Whether standard error goes there too. */
    boolean showsErrors();
}
