package dev.hornbook.project.testing;

import java.io.Writer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;

/** An engine's output, cut into what each test printed. Only the end of a long output is kept. */
public final class TestOutput extends Writer {
    /** Unicode sets these two aside for a program's own use. The runner prints them before a unit and after a test. */
    static final char START = 0xFDD0;

    static final char SEPARATOR = 0xFDD1;
    private static final int MOST_KEPT = 10_000;

    private final StringBuilder current = new StringBuilder();
    private final Deque<String> finished = new ArrayDeque<>();

    @Override
    public void write(char[] characters, int offset, int length) {
        for (int i = offset; i < offset + length; i++) {
            if (characters[i] == START) {
                finished.clear();
                current.setLength(0);
            } else if (characters[i] == SEPARATOR) {
                shorten();
                finished.add(current.toString());
                current.setLength(0);
            } else if (current.append(characters[i]).length() > 2 * MOST_KEPT) {
                shorten();
            }
        }
    }

    /** What the test of the next result printed. */
    String next() {
        return Objects.requireNonNullElse(finished.poll(), "");
    }

    private void shorten() {
        if (current.length() > MOST_KEPT) {
            current.replace(0, current.length() - MOST_KEPT + 1, "…");
        }
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}
}
