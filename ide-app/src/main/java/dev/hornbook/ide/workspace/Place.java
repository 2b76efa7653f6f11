package dev.hornbook.ide.workspace;

import dev.hornbook.engine.term.Span;
import java.nio.file.Path;

/**
 * A place in a file. It has no offset, because offsets on disk and on screen differ where lines end in CRLF.
 *
 * @param line counted from 1
 * @param column in code points, counted from 1
 */
public record Place(Path file, int line, int column) {
    /** The offset in a text whose lines end in LF, or the nearest that exists. */
    public int offsetIn(String text) {
        int offset = 0;
        for (int i = 1; i < line && text.indexOf('\n', offset) >= 0; i++) {
            offset = text.indexOf('\n', offset) + 1;
        }
        for (int i = 1; i < column && offset < text.length() && text.charAt(offset) != '\n'; i++) {
            offset = text.offsetByCodePoints(offset, 1);
        }
        return offset;
    }

    public static Place of(Span span) {
        return new Place(Path.of(span.source().name()), span.line(), span.column());
    }

    public static Place of(Path file, String text, int offset) {
        int end = Math.min(offset, text.length());
        int line = 1;
        int lineStart = 0;
        for (int at = text.indexOf('\n'); at >= 0 && at < end; at = text.indexOf('\n', at + 1)) {
            line++;
            lineStart = at + 1;
        }
        return new Place(file, line, text.codePointCount(lineStart, end) + 1);
    }
}
