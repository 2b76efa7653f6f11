package dev.hornbook.project.analysis.index;

import dev.hornbook.engine.syntax.Operator;
import dev.hornbook.engine.term.Dialect;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Source;
import dev.hornbook.engine.term.Term;
import dev.hornbook.project.analysis.report.Diagnostic;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One text, with what has been derived from it. Programs may read it with different operators, so it keeps a few readings. */
public final class CachedFile {
    private static final int MAX_READINGS = 4;

    /** The text as one set of operators reads it. */
    static final class Reading {
        /** The index that knows only the engine's meta-predicates. */
        final FileIndex plain;

        private FileIndex latest;

        private Reading(FileIndex plain) {
            this.plain = plain;
            latest = plain;
        }

        synchronized FileIndex index(Map<Indicator, FileIndex.Meta> metas, BundledLibraries libraries) {
            while (true) {
                Map<Indicator, FileIndex.Meta> relevant = new HashMap<>();
                for (Indicator called : latest.called) {
                    FileIndex.Meta meta = metas.get(called);
                    if (meta != null) {
                        relevant.put(called, meta);
                    }
                }
                if (relevant.equals(latest.metas)) {
                    return latest;
                }
                // Knowing more meta-predicates can uncover more calls, so look again.
                latest = new FileIndex(plain.file, libraries, relevant);
            }
        }
    }

    public final Source source;
    /** Read with the operators of the engine and its libraries only, which is enough to learn its module and loads. */
    public final ParsedFile alone;

    public final @Nullable Diagnostic note;
    /** The size and time of the file that the text came from; empty for unsaved text. */
    public final String stamp;

    private final BundledLibraries libraries;
    private final Reading first;
    private final Map<ParsedFile.Surroundings, Reading> readings = new LinkedHashMap<>();

    public CachedFile(
            Source source, Dialect dialect, BundledLibraries libraries, String stamp, @Nullable Diagnostic note) {
        this.source = source;
        this.stamp = stamp;
        this.note = note;
        this.libraries = libraries;
        Map<Term, List<Operator>> imports = new HashMap<>();
        alone = new ParsedFile(source, new ParsedFile.Surroundings(dialect, List.of(), imports), request -> {
            String name = request.name();
            List<Operator> operators = request.isLibrary() && name != null ? libraries.operators(name) : List.of();
            if (!operators.isEmpty()) {
                imports.put(request.specification(), operators);
            }
            return operators;
        });
        first = new Reading(new FileIndex(alone, libraries, Map.of()));
    }

    /** The index of {@link #alone}. */
    public FileIndex aloneIndex() {
        return first.plain;
    }

    /** How many syntax errors it has when these operators are known too. */
    public int errorsWith(List<Operator> operators) {
        return reading(new ParsedFile.Surroundings(
                        alone.surroundings.dialect(), operators, alone.surroundings.imports()))
                .plain
                .file
                .skipped
                .size();
    }

    synchronized Reading reading(ParsedFile.Surroundings surroundings) {
        if (surroundings.equals(alone.surroundings)) {
            return first;
        }
        Reading reading = readings.remove(surroundings);
        if (reading == null) {
            reading = new Reading(new FileIndex(new ParsedFile(source, surroundings), libraries, Map.of()));
        }
        if (readings.size() == MAX_READINGS) {
            readings.remove(readings.keySet().iterator().next());
        }
        readings.put(surroundings, reading);
        return reading;
    }
}
