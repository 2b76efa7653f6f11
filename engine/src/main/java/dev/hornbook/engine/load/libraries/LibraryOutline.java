package dev.hornbook.engine.load.libraries;

import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Source;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What can be known of the libraries without reading them: which exports what, and where in its text each predicate stands.
 * The build writes this with {@link OutlineWriter}. It is one text of sorted lines, each a key, a tab and a value, which is
 * searched as it is, since taking it apart would cost more than most programs' look-ups.
 *
 * <pre>
 * E append/3   lists                                   the autoloaded library that exports it
 * B findall/4  system/solutions                        the same among the libraries that count as built in
 * H yaml:tagged  yaml                                  the library that has this multifile predicate
 * L lists      HASH  START END ARITY KIND NAME ...     the hash of its text, and a field for each {@link Part}
 * M lists      HASH  END  MODULE  ARITY NAME ...       the same for its {@link Header}, unless that exports operators
 * </pre>
 */
public final class LibraryOutline {
    static final String RESOURCE = "OUTLINE";
    private static final int MOST_REMEMBERED = 4096;

    /** The module declaration of a library, and the offset behind it. */
    public record Header(int end, String module, List<Indicator> exports) {}

    /**
     * All the clauses of a predicate, or its {@code meta_predicate} directive, with the layout before them.
     *
     * @param kind {@link #CLAUSES}, {@link #GRAMMAR}, {@link #MATCHING} for {@code =>} rules, or the directive's specifiers with commas between them
     */
    public record Part(int start, int end, Indicator predicate, String kind) {
        static final String CLAUSES = "clauses";
        public static final String GRAMMAR = "grammar";
        public static final String MATCHING = "matching";

        public boolean isDirective() {
            return !kind.equals(CLAUSES) && !kind.equals(GRAMMAR) && !kind.equals(MATCHING);
        }

        String field() {
            return start + " " + end + " " + predicate.arity() + " " + kind + " " + predicate.name();
        }

        static Part of(String field) {
            int[] numbers = new int[3];
            int at = 0;
            for (int i = 0; i < numbers.length; i++) {
                for (char c = field.charAt(at++); c != ' '; c = field.charAt(at++)) {
                    numbers[i] = 10 * numbers[i] + c - '0';
                }
            }
            int space = field.indexOf(' ', at);
            return new Part(
                    numbers[0],
                    numbers[1],
                    new Indicator(field.substring(space + 1), numbers[2]),
                    field.substring(at, space));
        }
    }

    private final String text;
    private final @Nullable Function<String, @Nullable String> built;

    /** Programs ask again and again whether the same few predicates exist. */
    private final Map<Indicator, Boolean> builtIn = new ConcurrentHashMap<>();

    /** The lines about single libraries are long, so the build takes them out of the text: {@code built} has them by their keys. */
    LibraryOutline(String text, @Nullable Function<String, @Nullable String> built) {
        this.text = text;
        this.built = built;
    }

    static boolean isAboutOneLibrary(String line) {
        return line.startsWith("L ") || line.startsWith("M ");
    }

    static String key(char kind, Indicator predicate) {
        return kind + " " + predicate.name() + "/" + predicate.arity() + "\t";
    }

    static String key(char kind, String name) {
        return kind + " " + name + "\t";
    }

    /** For a {@code module:name}. */
    @Nullable
    public String hookOwner(String hook) {
        return value(key('H', hook));
    }

    @Nullable
    String exporter(Indicator predicate) {
        return value(key('E', predicate));
    }

    boolean isBuiltIn(Indicator predicate) {
        Boolean known = builtIn.get(predicate);
        if (known == null) {
            known = value(key('B', predicate)) != null;
            if (builtIn.size() < MOST_REMEMBERED) {
                builtIn.put(predicate, known);
            }
        }
        return known;
    }

    /** In the order of the text; none if that is not the text which was outlined. */
    public Deque<Part> parts(String library, Source source) {
        String[] fields = fields('L', library, source);
        Deque<Part> parts = new ArrayDeque<>(fields.length);
        for (int i = 1; i < fields.length; i++) {
            parts.add(Part.of(fields[i]));
        }
        return parts;
    }

    /** Null if it has to be read. */
    @Nullable
    public Header header(String library, Source source) {
        String[] fields = fields('M', library, source);
        List<Indicator> exports = new ArrayList<>(fields.length);
        for (int i = 3; i < fields.length; i++) {
            int space = fields[i].indexOf(' ');
            exports.add(new Indicator(fields[i].substring(space + 1), Integer.parseInt(fields[i], 0, space, 10)));
        }
        return fields.length == 0 ? null : new Header(Integer.parseInt(fields[1]), fields[2], exports);
    }

    private String[] fields(char kind, String library, Source source) {
        String line = built != null ? built.apply(key(kind, library)) : value(key(kind, library));
        return line != null && line.startsWith(hash(source)) ? line.split("\t", -1) : new String[0];
    }

    /** The first field of a line about one library, with its tab. */
    static String hash(Source source) {
        return source.text().hashCode() + "\t";
    }

    private @Nullable String value(String key) {
        int low = 0;
        int high = text.length();
        while (low < high) {
            int start = text.lastIndexOf('\n', (low + high) / 2 - 1) + 1;
            int tab = text.indexOf('\t', start) + 1;
            int end = text.indexOf('\n', tab);
            int order = key.compareTo(text.substring(start, tab));
            if (order == 0) {
                return text.substring(tab, end);
            }
            low = order > 0 ? end + 1 : low;
            high = order < 0 ? start : high;
        }
        return null;
    }
}
