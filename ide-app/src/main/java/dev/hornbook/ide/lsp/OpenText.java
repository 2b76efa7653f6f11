package dev.hornbook.ide.lsp;

import dev.hornbook.engine.term.Source;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;

/**
 * A text that the client has open. Its lines end in LF here, which moves no line or column.
 *
 * @param uri as the client spells it
 * @param lineEnd what ends the client's lines, and so those of an edit
 */
record OpenText(String uri, int version, Source source, String lineEnd) {
    static OpenText of(String uri, int version, String text) {
        return new OpenText(
                uri,
                version,
                new Source(Positions.file(uri).toString(), plain(text)),
                text.contains("\r\n") ? "\r\n" : "\n");
    }

    OpenText changed(int next, TextDocumentContentChangeEvent change) {
        Range range = change.getRange();
        if (range == null) {
            return of(uri, next, change.getText());
        }
        String text = source.text().substring(0, Positions.offset(source, range.getStart()))
                + plain(change.getText())
                + source.text().substring(Positions.offset(source, range.getEnd()));
        return new OpenText(
                uri, next, new Source(source.name(), text), change.getText().contains("\r\n") ? "\r\n" : lineEnd);
    }

    private static String plain(String text) {
        return text.replace("\r\n", "\n").replace('\r', '\n');
    }
}
