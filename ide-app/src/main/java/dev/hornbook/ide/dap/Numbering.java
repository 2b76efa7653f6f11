package dev.hornbook.ide.dap;

import dev.hornbook.engine.term.Source;

/** The numbers that the client gives to the first line and to the first column. Columns count UTF-16 units. */
record Numbering(int firstLine, int firstColumn) {
    int line(Source source, int offset) {
        return source.line(offset) - 1 + firstLine;
    }

    int column(Source source, int offset) {
        return offset - source.lineStart(source.line(offset)) + firstColumn;
    }
}
