package dev.hornbook.ide.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;

/** Standard output as a program sees it. A {@link PrintWriter} hides failures, so a closed pipe would never end a run. */
final class ProgramOutput extends Writer {
    /** Asking for failures flushes, so it is done only after this many characters. */
    private static final int CHECK_INTERVAL = 8192;

    private final PrintWriter out;
    private int unchecked;
    private boolean midLine;

    ProgramOutput(PrintWriter out) {
        this.out = out;
    }

    @Override
    public void write(char[] text, int offset, int length) throws IOException {
        out.write(text, offset, length);
        midLine = length == 0 ? midLine : text[offset + length - 1] != '\n';
        unchecked += length;
        if (unchecked >= CHECK_INTERVAL) {
            flush();
        }
    }

    /** Ends a line that the program has begun, without changing the column that the program sees. */
    void finishLine() {
        if (midLine) {
            out.println();
            midLine = false;
        }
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
