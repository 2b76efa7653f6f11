package dev.hornbook.ide.cli.terminal;

import dev.hornbook.engine.TopLevelQueries;
import java.io.Reader;
import org.jspecify.annotations.Nullable;

/** Where the top level and the program it runs get their input. */
interface Terminal {
    /** The line that Ctrl-C gives. */
    String CANCELLED = "\u0003";

    /** What the user wants after an answer that may not be the last. */
    enum Wish {
        NEXT,
        ALL,
        IN_FULL,
        IN_SHORT,
        HELP,
        ENOUGH
    }

    /** The top level begins. {@code interrupt} is what Ctrl-C does while a query runs. */
    void begin(TopLevelQueries queries, Runnable interrupt);

    /** One or more lines of a query, or null at the end of the input. */
    @Nullable
    String readLine(String prompt);

    Wish afterAnswer();

    /** What the program reads. */
    Reader programInput();
}
