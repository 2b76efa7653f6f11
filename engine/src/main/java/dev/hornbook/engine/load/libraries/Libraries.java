package dev.hornbook.engine.load.libraries;

import dev.hornbook.engine.syntax.Operators;
import dev.hornbook.engine.syntax.Parser;
import dev.hornbook.engine.syntax.ReadOptions;
import dev.hornbook.engine.syntax.ReadResult;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Dialect;
import dev.hornbook.engine.term.FileName;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Source;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The libraries that come with the engine, as resources. The file {@code INDEX} names them all, and of two that export one name the first is autoloaded; a name after a minus sign needs {@code use_module/1}. Further
 * words on a line are files in a folder of the library's name, in which its text goes on; a word with a
 * slash names a file of another library.
 */
public final class Libraries {

    static final String INDEX = "INDEX";

    private static final int MAX_UNEXPORTED = 1000;

    /** A line of the index. */
    private record Entry(boolean autoloaded, List<String> continuations) {}

    private final Map<String, Source> sources = new HashMap<>();

    private final @Nullable Function<String, @Nullable String> built;
    private @Nullable Map<String, Entry> index;
    private @Nullable LibraryOutline outline;

    /** A program for which unknown procedures fail may ask for the same few at every step. */
    private final Set<Indicator> unexported = ConcurrentHashMap.newKeySet();

    public Libraries() {
        this(LibraryFiles.built());
    }

    /** Without the texts that the build has put together, it reads the resources. */
    Libraries(@Nullable Function<String, @Nullable String> built) {
        this.built = built;
    }

    private synchronized Map<String, Entry> index() {
        if (index == null) {
            index = new LinkedHashMap<>();
            for (String line : Objects.requireNonNull(built != null ? built.apply(INDEX) : LibraryFiles.read(INDEX))
                    .split("\n", -1)) {
                List<String> words =
                        List.of(line.substring(line.startsWith("-") ? 1 : 0).split(" ", -1));
                if (!line.isEmpty()) {
                    index.put(words.get(0), new Entry(!line.startsWith("-"), words.subList(1, words.size())));
                }
            }
        }
        return index;
    }

    public List<String> names() {
        return List.copyOf(index().keySet());
    }

    public boolean isAutoloaded(String name) {
        Entry entry = index().get(name);
        return entry != null && entry.autoloaded;
    }

    /** A library's own name, which stands where a file has its path, as {@code library(Name)}; any other term as it is. */
    public static Term named(Term path) {
        return path instanceof Atom atom
                        && atom.name().startsWith("library(")
                        && atom.name().endsWith(")")
                ? new Compound(
                        "library",
                        new Atom(atom.name()
                                .substring("library(".length(), atom.name().length() - 1)))
                : path;
    }

    /** The name in {@code library(Name)}, without an ending; empty for any other term. */
    public static String nameIn(Term specification) {
        String name = specification.is("library", 1) ? FileName.spelling(specification.arg(0)) : "";
        return name.endsWith(".pl") ? name.substring(0, name.length() - ".pl".length()) : name;
    }

    /** Whether a source is one of the libraries. */
    public static boolean isLibrary(Source source) {
        return source.name().startsWith("library(");
    }

    public @Nullable Source source(String name) {
        Source source = sources.get(name);
        if (source == null) {
            String text = built != null ? built.apply(name + ".pl") : joinedFiles(name);
            if (text != null) {
                source = new Source("library(" + name + ")", text);
                sources.put(name, source);
            }
        }
        return source;
    }

    private @Nullable String joinedFiles(String name) {
        Entry entry = index().get(name);
        if (entry == null) {
            return null;
        }
        StringBuilder text = new StringBuilder(Objects.requireNonNull(LibraryFiles.read(name + ".pl"), name));
        for (String part : entry.continuations) {
            text.append('\n')
                    .append(Objects.requireNonNull(
                            LibraryFiles.read((part.contains("/") ? "" : name + "/") + part + ".pl"), part));
        }
        return text.toString();
    }

    /** The autoloaded library that exports a predicate. */
    public @Nullable String exporter(Indicator indicator) {
        String name = unexported.contains(indicator) ? null : outline().exporter(indicator);
        if (name == null && unexported.size() < MAX_UNEXPORTED) {
            unexported.add(indicator);
        }
        return name;
    }

    /** Whether a library under {@code system/} exports a predicate. Such a one counts as there before it is loaded. */
    public boolean isBuiltIn(Indicator indicator) {
        return outline().isBuiltIn(indicator);
    }

    public LibraryOutline outline() {
        if (outline == null) {
            // Where the engine was compiled without Maven there is none, and every header has to be read.
            String text =
                    built != null ? built.apply(LibraryOutline.RESOURCE) : LibraryFiles.read(LibraryOutline.RESOURCE);
            outline = new LibraryOutline(text != null ? text : OutlineWriter.text(this, false), built);
        }
        return outline;
    }

    public List<Indicator> exports(String name) {
        ReadResult first = new Parser(Objects.requireNonNull(source(name)))
                .next(ReadOptions.of(Dialect.SWI, Operators.standard(Dialect.SWI)));
        if (!(first instanceof ReadResult.Clause header)) {
            throw new IllegalStateException("library " + name + " has no module header: " + first);
        }
        List<Indicator> exports = new ArrayList<>();
        for (Term export :
                Objects.requireNonNull(Terms.elements(header.term().arg(0).arg(1)))) {
            Indicator indicator = Indicator.parse(export);
            if (indicator != null) {
                exports.add(indicator);
            }
        }
        return exports;
    }
}
