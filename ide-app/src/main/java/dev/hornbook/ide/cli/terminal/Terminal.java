package dev.hornbook.ide.cli.terminal;

import java.io.Reader;
import org.jspecify.annotations.Nullable;

/** Where the top level and the program it runs get their input. */
public interface Terminal extends AutoCloseable {
    /** The line that Ctrl-C gives. */
    String CANCELLED = "\u0003";

    /** A line of a query, or null at the end of the input. */
    @Nullable
    String readLine(String prompt);

    /** Asks, after an answer, whether the user wants another. */
    boolean wantsMore();

    /** What the program reads. */
    Reader programInput();

    /** Says what Ctrl-C does while a query runs. */
    void onInterrupt(Runnable action);

    @Override
    void close();
}
