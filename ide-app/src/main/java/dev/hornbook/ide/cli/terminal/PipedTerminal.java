package dev.hornbook.ide.cli.terminal;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Reader;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/** Input that is not typed. A line with a semicolon alone asks for the next answer. */
public final class PipedTerminal implements Terminal {
    private final BufferedReader in;
    private final PrintWriter out;
    private @Nullable String unread;

    public PipedTerminal(Reader in, PrintWriter out) {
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
    public boolean wantsMore() {
        String line = readLine("");
        boolean more = line != null && line.strip().equals(";");
        unread = more ? null : line;
        return more;
    }

    @Override
    public Reader programInput() {
        return new LineReader(() -> readLine(""));
    }

    @Override
    public void onInterrupt(Runnable action) {}

    @Override
    public void close() {
        out.flush();
    }
}
