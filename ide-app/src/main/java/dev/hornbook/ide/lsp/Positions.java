package dev.hornbook.ide.lsp;

import dev.hornbook.engine.term.Source;
import dev.hornbook.engine.term.Span;
import dev.hornbook.ide.protocol.ProtocolLink;
import java.io.File;
import java.net.URI;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;

/** Converts between the protocol's lines and UTF-16 columns, and offsets in texts whose lines end in LF. */
final class Positions {
    private Positions() {}

    static Path file(String uri) {
        try {
            return Path.of(URI.create(uri)).toAbsolutePath().normalize();
        } catch (IllegalArgumentException | FileSystemNotFoundException noFile) {
            throw ProtocolLink.refusal("Only files can be analysed, so save " + uri + " first.");
        }
    }

    /** The nearest offset that exists. */
    static int offset(Source source, Position position) {
        int line = position.getLine() + 1;
        if (line > source.lineCount()) {
            return source.text().length();
        }
        int end = line == source.lineCount() ? source.text().length() : source.lineStart(line + 1) - 1;
        return (int) Math.min(end, (long) source.lineStart(Math.max(1, line)) + Math.max(0, position.getCharacter()));
    }

    static Position position(Source source, int offset) {
        int line = source.line(offset);
        return new Position(line - 1, offset - source.lineStart(line));
    }

    static Range range(Span span) {
        return new Range(position(span.source(), span.start()), position(span.source(), span.end()));
    }

    /** Those in a library of the engine, which has no file, are left out. */
    static List<Location> locations(List<Span> spans) {
        return spans.stream()
                .filter(span -> new File(span.source().name()).isAbsolute())
                .map(span -> new Location(Path.of(span.source().name()).toUri().toString(), range(span)))
                .toList();
    }
}
