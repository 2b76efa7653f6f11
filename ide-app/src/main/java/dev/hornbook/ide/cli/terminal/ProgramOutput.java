package dev.hornbook.ide.cli.terminal;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;

/** Standard output as a program sees it. A {@link PrintWriter} hides failures, so a closed pipe would never end a run. */
public final class ProgramOutput extends Writer {
    /** Asking for failures flushes, so it is done only after this many characters. */
    private static final int CHECK_INTERVAL = 8192;

    private static final int LONGEST_PROMPT = 500;

    private final PrintWriter out;
    private int unchecked;
    private final StringBuilder line = new StringBuilder();

    public ProgramOutput(PrintWriter out) {
        this.out = out;
    }

    @Override
    public void write(char[] text, int offset, int length) throws IOException {
        out.write(text, offset, length);
        int end = offset + length;
        int start = end;
        while (start > offset && text[start - 1] != '\n') {
            start--;
        }
        if (start > offset || line.length() > LONGEST_PROMPT) {
            line.setLength(0);
        }
        line.append(text, start, end - start);
        unchecked += length;
        if (unchecked >= CHECK_INTERVAL) {
            flush();
        }
    }

    /** Ends a line that the program has begun, without changing the column that the program sees. */
    void finishLine() {
        if (!takeLine().isEmpty()) {
            out.println();
        }
    }

    /** The end of the line that the program has begun, which from now on counts as finished. */
    String takeLine() {
        String begun = line.toString();
        line.setLength(0);
        return begun;
    }

    @Override
    public void flush() throws IOException {
        unchecked = 0;
        if (out.checkError()) {
            throw new IOException("standard output is closed or full");
        }
    }

    @Override
    public void close() {
        out.flush();
    }
}
