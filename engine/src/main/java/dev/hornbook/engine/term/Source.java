package dev.hornbook.engine.term;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A named text that spans point into. Lines end in LF, CRLF or CR. Two sources are equal only if they are one. */
public final class Source {
    private final String name;
    private final String text;
    private volatile int @Nullable [] lineStarts;

    /** The name is the absolute path for a file, and a label for any other text. */
    public Source(String name, String text) {
        this.name = name;
        this.text = text;
    }

    public String name() {
        return name;
    }

    public String text() {
        return text;
    }

    /** The line that holds {@code offset}, counted from 1. */
    public int line(int offset) {

        int found = Arrays.binarySearch(lineStarts(), offset);
        return found >= 0 ? found + 1 : -found - 1;
    }

    /** The column of {@code offset}, in code points counted from 1. */
    public int column(int offset) {
        return text.codePointCount(lineStart(line(offset)), Math.min(offset, text.length())) + 1;
    }

    public int lineCount() {
        return lineStarts().length;
    }

    /** The offset at which a line, counted from 1, begins. */
    public int lineStart(int line) {
        return lineStarts()[line - 1];
    }

    private int[] lineStarts() {
        int[] starts = lineStarts;
        if (starts == null) {
            starts = new int[16];
            int count = 1;
            boolean onlyFeeds = text.indexOf('\r') < 0;
            for (int i = onlyFeeds ? text.indexOf('\n') : 0;
                    i >= 0 && i < text.length();
                    i = onlyFeeds ? text.indexOf('\n', i + 1) : i + 1) {
                char c = text.charAt(i);
                if (c == '\n' || (c == '\r' && !text.startsWith("\n", i + 1))) {
                    if (count == starts.length) {
                        starts = Arrays.copyOf(starts, count * 2);
                    }
                    starts[count++] = i + 1;
                }
            }
            starts = Arrays.copyOf(starts, count);
            lineStarts = starts;
        }
        return starts;
    }

    @Override
    public String toString() {
        return name;
    }
}
