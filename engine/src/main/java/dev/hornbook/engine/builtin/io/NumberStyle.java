package dev.hornbook.engine.builtin.io;

import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import java.text.DecimalFormatSymbols;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a locale says about numbers.
 *
 * @param groups the sizes of the groups of digits, from the right
 * @param repeats whether the last size holds for all further digits
 */
record NumberStyle(String point, String separator, List<Integer> groups, boolean repeats) {
    static final NumberStyle PLAIN = new NumberStyle(".", "", List.of(), false);

    /** That of the JDK for a name such as {@code de_DE.UTF-8}; null if it has none. */
    static @Nullable NumberStyle named(String name) {
        String tag = name.replaceFirst("[.@].*", "");
        if (tag.isEmpty() || tag.equals("C") || tag.equals("POSIX")) {
            return PLAIN;
        }
        Locale locale = Locale.forLanguageTag(tag.replace('_', '-'));
        if (locale.getLanguage().isEmpty()
                || !Arrays.asList(DecimalFormatSymbols.getAvailableLocales()).contains(locale)) {
            return null;
        }
        DecimalFormatSymbols symbols = DecimalFormatSymbols.getInstance(locale);
        return new NumberStyle(
                String.valueOf(symbols.getDecimalSeparator()),
                String.valueOf(symbols.getGroupingSeparator()),
                List.of(3),
                true);
    }

    /** The same, with commas between thousands unless it has groups of its own. */
    NumberStyle withThousands() {
        return new NumberStyle(
                point,
                separator.isEmpty() ? "," : separator,
                groups.isEmpty() ? List.of(3) : groups,
                repeats || groups.isEmpty());
    }

    /** Rewrites digits with an optional sign and point. */
    String apply(String number) {
        int start = number.startsWith("-") ? 1 : 0;
        int end = number.contains(".") ? number.indexOf('.') : number.length();
        if (start == end || !Character.isDigit(number.charAt(start))) {
            return number;
        }
        Deque<String> parts = new ArrayDeque<>();
        int left = end;
        for (int i = 0; !groups.isEmpty() && (repeats || i < groups.size()); i++) {
            int size = groups.get(Math.min(i, groups.size() - 1));
            if (left - size <= start) {
                break;
            }
            parts.push(number.substring(left - size, left));
            left -= size;
        }
        parts.push(number.substring(0, left));
        return String.join(separator, parts) + (end == number.length() ? "" : point + number.substring(end + 1));
    }

    Term grouping() {
        return Terms.list(IntStream.range(0, groups.size())
                .<Term>mapToObj(i -> repeats && i == groups.size() - 1
                        ? new Compound("repeat", new Int(groups.get(i)))
                        : new Int(groups.get(i)))
                .toList());
    }
}
