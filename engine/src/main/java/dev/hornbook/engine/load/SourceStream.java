package dev.hornbook.engine.load;

import dev.hornbook.engine.stream.PrologStream;
import dev.hornbook.engine.syntax.Parser;
import dev.hornbook.engine.term.Source;
import org.jspecify.annotations.Nullable;

/** A file's text as a stream that a directive may read from. Loading goes on behind what was read. */
final class SourceStream {
    private final String text;
    private final String name;
    private final Parser parser;
    private @Nullable PrologStream stream;

    /** The offset in the text at which the stream stands, and its count of characters there. */
    private int offset;

    private long characters;

    SourceStream(Source source, Parser parser) {
        this.text = source.text();
        this.name = source.name();
        this.parser = parser;
    }

    PrologStream open() {
        PrologStream in = stream == null || stream.isClosed() ? restart() : stream;
        catchUp();
        while (offset < parser.offset()) {
            offset += Character.charCount(in.read());
            characters++;
        }
        return in;
    }

    /** Moves the parser past what the program has read. */
    void catchUp() {
        if (stream != null && stream.characterCount() > characters) {
            for (; characters < stream.characterCount() && offset < text.length(); characters++) {
                offset = text.offsetByCodePoints(offset, 1);
            }
            parser.seek(Math.max(offset, parser.offset()));
        }
    }

    private PrologStream restart() {
        PrologStream fresh = PrologStream.reading(text);
        fresh.setFileName(name);
        stream = fresh;
        offset = 0;
        characters = 0;
        return fresh;
    }
}
