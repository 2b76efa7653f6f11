package dev.hornbook.ide.cli.terminal;

import dev.hornbook.engine.TopLevelQueries;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Reader;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/** Input that is not typed. A line with a semicolon alone asks for the next answer, and one with a star for all. */
final class PipedTerminal implements Terminal {
    private final BufferedReader in;
    private final PrintWriter out;
    private @Nullable String unread;

    PipedTerminal(Reader in, PrintWriter out) {
        this.in = new BufferedReader(in);
        this.out = out;
    }

    @Override
    public @Nullable String readLine(String prompt) {
        out.flush();
        String line = unread;
        unread = null;
        try {
            return line != null ? line : in.readLine();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    @Override
    public Wish afterAnswer() {
        String line = readLine("");
        Wish wish =
                switch (line == null ? "" : line.strip()) {
                    case ";" -> Wish.NEXT;
                    case "*" -> Wish.ALL;
                    default -> Wish.ENOUGH;
                };
        unread = wish == Wish.ENOUGH ? line : null;
        return wish;
    }

    @Override
    public Reader programInput() {
        return new LineByLine(() -> readLine(""));
    }

    @Override
    public void begin(TopLevelQueries queries, Runnable interrupt) {}
}
