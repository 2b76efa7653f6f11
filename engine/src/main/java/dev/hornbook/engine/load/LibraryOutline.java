package dev.hornbook.engine.load;

import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Source;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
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
 * L lists      HASH  START END ARITY ISGRAMMAR NAME ...    the hash of its text, and a field for each {@link Part}
 * </pre>
 */
final class LibraryOutline {
    static final String RESOURCE = "OUTLINE";
    private static final int MOST_REMEMBERED = 4096;

    /** All the clauses of a predicate, with the layout before them. */
    record Part(int start, int end, Indicator predicate, boolean grammar) {
        String field() {
            return start + " " + end + " " + predicate.arity() + " " + grammar + " " + predicate.name();
        }

        static Part of(String field) {
            int[] numbers = new int[3];
            int at = 0;
            for (int i = 0; i < numbers.length; i++) {
                for (char c = field.charAt(at++); c != ' '; c = field.charAt(at++)) {
                    numbers[i] = 10 * numbers[i] + c - '0';
                }
            }
            return new Part(
                    numbers[0],
                    numbers[1],
                    new Indicator(field.substring(field.indexOf(' ', at) + 1), numbers[2]),
                    field.charAt(at) == 't');
        }
    }

    private final String text;

    /** Programs ask again and again whether the same few predicates exist. */
    private final Map<Indicator, Boolean> builtIn = new ConcurrentHashMap<>();

    LibraryOutline(String text) {
        this.text = text;
    }

    static String key(char kind, Indicator predicate) {
        return kind + " " + predicate.name() + "/" + predicate.arity() + "\t";
    }

    static String key(String library) {
        return "L " + library + "\t";
    }

    static String hookKey(String hook) {
        return "H " + hook + "\t";
    }

    /** For a {@code module:name}. */
    @Nullable
    String hookOwner(String hook) {
        return value(hookKey(hook));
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
    Deque<Part> parts(String library, Source source) {
        Deque<Part> parts = new ArrayDeque<>();
        String line = value(key(library));
        String[] fields = line == null ? new String[0] : line.split("\t", -1);
        boolean same =
                line != null && Integer.parseInt(fields[0]) == source.text().hashCode();
        for (int i = 1; same && i < fields.length; i++) {
            parts.add(Part.of(fields[i]));
        }
        return parts;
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
