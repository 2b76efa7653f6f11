package dev.hornbook.ide.search;

import dev.hornbook.engine.term.Source;
import dev.hornbook.ide.workspace.FileNames;
import dev.hornbook.ide.workspace.Place;
import java.nio.file.Path;

/** A place that was found, with the text of its line. */
public record Hit(Place place, String line) {
    private static final int LONGEST_LINE = 200;

    /** The source's name must be the path of its file. */
    public static Hit at(Source source, int offset) {
        int line = source.line(offset);
        int start = source.lineStart(line);
        String rest = source.text().substring(start, Math.min(source.text().length(), start + LONGEST_LINE));
        return new Hit(
                new Place(Path.of(source.name()), line, source.column(offset)),
                rest.lines().findFirst().orElse("").strip());
    }

    /** With the column, which tells two hits on one line apart. */
    String label(FileNames names) {
        return names.label(place) + ":" + place.column();
    }
}
