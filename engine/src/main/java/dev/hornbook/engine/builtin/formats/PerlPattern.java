package dev.hornbook.engine.builtin.formats;

import dev.hornbook.engine.term.PolledText;
import dev.hornbook.engine.term.PrologError;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A regular expression in Perl's syntax, rewritten for the JDK, or for Joni if it is recursive or conditional. {@code names}
 * has the name of each group, or an empty text. Neither sees them, since the JDK allows no underscore in one.
 */
record PerlPattern(String perl, int flags, Searcher searcher, List<String> names) {
    /** Prepares to search a text; {@code poll} is called now and then. */
    interface Searcher {
        Search in(String text, Runnable poll);
    }

    /** The start and the end of each group in turn, -1 if it took no part; null if there is no match. */
    interface Search {
        int @Nullable [] from(int start, boolean anchored);
    }

    /** Beside the flags of {@link Pattern}: repetition is lazy, and greedy with a question mark. */
    static final int LAZY = 1 << 12;

    /** Only groups with a name capture. */
    static final int NAMED_ONLY = 1 << 13;

    /** A dollar sign does not match before a last newline. */
    static final int DOLLAR_AT_END = 1 << 14;

    /** A match must reach the end of the text. */
    static final int END_ANCHORED = 1 << 15;

    /** The start of the text is not that of a line, or its end not that of one. */
    static final int NOT_LINE_START = 1 << 16;

    static final int NOT_LINE_END = 1 << 17;

    private static final Pattern CALL =
            Pattern.compile("\\(\\?(?:(R|[+-]?\\d+)|(?:&|P>)(\\w+))\\)|\\\\g[<']([+-]?\\w+)[>']");
    private static final Pattern CONDITION = Pattern.compile("\\(\\?\\([<']?(\\w+)[>']?\\)");

    private static final Pattern NAMED = Pattern.compile("\\(\\?(?:P?<(\\w+)>|'(\\w+)')");
    private static final Pattern REFERENCE =
            Pattern.compile("\\\\(?:k[<{']|g\\{)(\\w+)[>}']|\\\\g(\\d+)|\\(\\?P=(\\w+)\\)");
    private static final Pattern POSIX = Pattern.compile("\\[:(\\^?)([a-z]+):\\]");
    private static final Pattern COUNT = Pattern.compile("\\{\\d+(,\\d*)?\\}");
    private static final Pattern PROPERTY = Pattern.compile("\\\\([pP])\\{(\\^?)([\\w&]+)\\}");

    static PerlPattern compile(String perl, int flags) {
        Rewriting first = new Rewriting(perl, flags, false, List.of());
        String text = first.run();
        if (first.needsJoni) {
            // A group may be called before it is written, so its name is known only now.
            return new PerlPattern(
                    perl,
                    flags,
                    new RecursivePattern(new Rewriting(perl, flags, true, first.names).run(), flags),
                    first.names);
        }
        try {
            Pattern pattern = Pattern.compile(text, (flags & (LAZY - 1)) | Pattern.UNICODE_CASE);
            return new PerlPattern(perl, flags, (subject, poll) -> search(pattern, subject, poll), first.names);
        } catch (PatternSyntaxException fault) {
            throw PrologError.syntax(fault.getDescription());
        }
    }

    private static Search search(Pattern pattern, String text, Runnable poll) {
        Matcher matcher = pattern.matcher(new PolledText(text, poll))
                .useTransparentBounds(true)
                .useAnchoringBounds(false);
        return (start, anchored) -> {
            matcher.region(start, text.length());
            if (!(anchored ? matcher.lookingAt() : matcher.find())) {
                return null;
            }
            int[] places = new int[2 * matcher.groupCount() + 2];
            Arrays.setAll(places, i -> i % 2 == 0 ? matcher.start(i / 2) : matcher.end(i / 2));
            return places;
        };
    }

    private static final class Rewriting {
        final List<String> names = new ArrayList<>(List.of(""));
        private final String perl;
        boolean needsJoni;
        private final int flags;
        private final boolean forJoni;
        private final List<String> known;
        private final boolean extended;
        private final StringBuilder out = new StringBuilder();
        private Matcher found;
        private int at;

        Rewriting(String perl, int flags, boolean forJoni, List<String> known) {
            this.perl = perl;
            this.flags = flags;
            this.forJoni = forJoni;
            this.known = known;
            this.extended = (flags & Pattern.COMMENTS) != 0 || perl.startsWith("(?x");
            this.found = NAMED.matcher(perl);
        }

        String run() {
            boolean lazy = has(LAZY);
            while (at < perl.length()) {
                char next = perl.charAt(at);
                if (take(NAMED)) {
                    names.add(group());
                    out.append('(');
                } else if (take(CALL)) {
                    needsJoni = true;
                    out.append("\\g<").append(number(group())).append('>');
                } else if (take(CONDITION)) {
                    needsJoni = true;
                    // What is only defined is never matched in its place.
                    out.append(group().equals("DEFINE") ? "(?:|(?!)" : "(?(" + number(group()) + ")");
                } else if (next == '^' || next == '$') {
                    at++;
                    out.append(anchor(next));
                } else if (take(REFERENCE)) {
                    int number = Character.isDigit(group().charAt(0)) && group().length() < 5
                            ? Integer.parseInt(group())
                            : names.indexOf(group());
                    if (number < 0) {
                        throw PrologError.syntax("there is no group " + group());
                    }
                    out.append("(?:\\").append(number).append(')');
                } else if (take(COUNT)) {
                    out.append(found.group()).append(lazy ? turned() : "");
                } else if (lazy && "*+?".indexOf(next) >= 0 && !perl.startsWith("(?", at - 1)) {
                    at++;
                    out.append(next).append(turned());
                } else if (perl.startsWith("(?#", at) || (extended && next == '#')) {
                    at = after(next == '#' ? "\n" : ")");
                } else if (next == '\\') {
                    escape();
                } else if (next == '[') {
                    characterClass();
                } else {
                    if (next == '(' && !perl.startsWith("(?", at)) {
                        if (has(NAMED_ONLY)) {
                            out.append("(?:");
                            at++;
                            continue;
                        }
                        names.add("");
                    }
                    out.append(next == '{' ? "\\{" : next);
                    at++;
                }
            }
            return has(END_ANCHORED) ? "(?:" + out + ")\\z" : out.toString();
        }

        private boolean has(int flag) {
            return (flags & flag) != 0;
        }

        private String anchor(char sign) {
            boolean lines = has(Pattern.MULTILINE);
            if (sign == '^') {
                return !has(NOT_LINE_START) ? "^" : lines ? "(?<=\\n)" : "(?!)";
            }
            return has(NOT_LINE_END) ? (lines ? "(?=\\n)" : "(?!)") : has(DOLLAR_AT_END) && !lines ? "\\z" : "$";
        }

        /** The number of a group that is named, counted, or counted from here. */
        private int number(String group) {
            if (group.matches("[+-]?\\d{1,4}")) {
                int written = Integer.parseInt(group);
                return group.startsWith("-")
                        ? names.size() + written
                        : group.startsWith("+") ? names.size() + written - 1 : written;
            } else if (forJoni && !group.equals("R") && !known.contains(group)) {
                throw PrologError.syntax("there is no group " + group);
            }
            return Math.max(0, known.indexOf(group));
        }

        /** What follows a repetition when the meaning of a question mark there is turned round. */
        private String turned() {
            boolean possessive = perl.startsWith("+", at);
            boolean marked = perl.startsWith("?", at);
            at += possessive || marked ? 1 : 0;
            return possessive ? "+" : marked ? "" : "?";
        }

        /** To Perl, a bracket, an ampersand or a space in a class is an ordinary character. */
        private void characterClass() {
            int first = at + (perl.startsWith("[^", at) ? 2 : 1);
            out.append(perl, at, first);
            for (at = first; at < perl.length() && (perl.charAt(at) != ']' || at == first); ) {
                if (take(POSIX)) {
                    out.append(
                            forJoni
                                    ? found.group()
                                    : (found.group(1).isEmpty() ? "[" : "[^") + posix(found.group(2)) + "]");
                } else if (perl.charAt(at) == '\\') {
                    escape();
                } else {
                    out.append("[]& #".indexOf(perl.charAt(at)) >= 0 ? "\\" : "")
                            .append(perl.charAt(at++));
                }
            }
        }

        private void escape() {
            if (take(PROPERTY)) {
                String name = found.group(3).equals("L&") ? "LC" : found.group(3);
                boolean negated = found.group(1).equals("P") == found.group(2).isEmpty();
                out.append(negated ? "\\P{" : "\\p{")
                        .append(name.length() > 2 && !forJoni ? "Is" : "")
                        .append(name)
                        .append('}');
                return;
            }
            int end = perl.startsWith("\\Q", at)
                    ? after("\\E")
                    : perl.startsWith("\\x{", at) ? after("}") : Math.min(at + 2, perl.length());
            out.append(perl, at, end);
            at = end;
        }

        private static String posix(String name) {
            return switch (name) {
                case "word" -> "\\w";
                case "xdigit" -> "\\p{XDigit}";
                case "ascii" -> "\\p{ASCII}";
                default -> "\\p{" + Character.toUpperCase(name.charAt(0)) + name.substring(1) + "}";
            };
        }

        private boolean take(Pattern part) {
            found = part.matcher(perl).region(at, perl.length());
            boolean there = found.lookingAt();
            at = there ? found.end() : at;
            return there;
        }

        /** The one group that took part in what was taken last. */
        private String group() {
            return IntStream.rangeClosed(1, found.groupCount())
                    .mapToObj(found::group)
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElseThrow();
        }

        private int after(String closing) {
            int end = perl.indexOf(closing, at);
            return end < 0 ? perl.length() : end + closing.length();
        }
    }
}
