package dev.hornbook.ide.cli.terminal;

import java.io.Reader;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Hands a program one line at a time, so that it never takes input that was meant for the top level. */
final class LineByLine extends Reader {
    private final Supplier<@Nullable String> lines;
    private String rest = "";

    LineByLine(Supplier<@Nullable String> lines) {
        this.lines = lines;
    }

    @Override
    public int read(char[] buffer, int offset, int length) {
        if (rest.isEmpty()) {
            String line = lines.get();
            if (line == null) {
                return -1;
            }
            rest = line + "\n";
        }
        int count = Math.min(length, rest.length());
        rest.getChars(0, count, buffer, offset);
        rest = rest.substring(count);
        return count;
    }

    @Override
    public void close() {
        rest = "";
    }
}
