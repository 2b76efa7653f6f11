package dev.hornbook.project.analysis.index;

import dev.hornbook.engine.term.Dialect;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Source;
import dev.hornbook.project.analysis.report.Diagnostic;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One text, with what has been derived from it. Each result is kept for as long as its inputs stay the same. */
public final class CachedFile {
    public final Source source;
    /** Read with standard operators only, which is enough to learn its module, operators and loads. */
    public final ParsedFile alone;

    public final @Nullable Diagnostic note;
    /** The size and time of the file that the text came from; empty for unsaved text. */
    public final String stamp;

    private ParsedFile parsed;
    private @Nullable FileIndex plainIndex;
    private @Nullable FileIndex index;

    public CachedFile(Source source, Dialect dialect, String stamp, @Nullable Diagnostic note) {
        this.source = source;
        this.stamp = stamp;
        this.note = note;
        alone = new ParsedFile(source, new ParsedFile.Surroundings(dialect, List.of(), Map.of()));
        parsed = alone;
    }

    /** The index that knows only the engine's meta-predicates. */
    public FileIndex plainIndex(ParsedFile.Surroundings surroundings, BundledLibraries libraries) {
        if (!parsed.surroundings.equals(surroundings)) {
            parsed = new ParsedFile(source, surroundings);
            plainIndex = null;
        }
        if (plainIndex == null) {
            plainIndex = new FileIndex(parsed, libraries, Map.of());
            index = plainIndex;
        }
        return plainIndex;
    }

    public FileIndex index(Map<Indicator, FileIndex.Meta> metas, BundledLibraries libraries) {
        FileIndex current = Objects.requireNonNull(index);
        while (true) {
            Map<Indicator, FileIndex.Meta> relevant = new HashMap<>();
            for (Indicator called : current.called) {
                FileIndex.Meta meta = metas.get(called);
                if (meta != null) {
                    relevant.put(called, meta);
                }
            }
            if (relevant.equals(current.metas)) {
                index = current;
                return current;
            }
            // Knowing more meta-predicates can uncover more calls, so look again.
            current = new FileIndex(parsed, libraries, relevant);
        }
    }
}
