package dev.hornbook.engine.term;

/** A stretch of a source: the UTF-16 offsets from {@code start} up to, but without, {@code end}. */
public record Span(Source source, int start, int end) {
    /** The line of the first character, counted from 1. */
    public int line() {
        return source.line(start);
    }

    /** The column of the first character, in code points counted from 1. */
    public int column() {
        return source.column(start);
    }

    public String text() {
        return source.text().substring(start, end);
    }

    @Override
    public String toString() {
        return source.name() + ":" + line() + ":" + column();
    }
}
