package dev.hornbook.engine.builtin.formats;

import dev.hornbook.engine.term.PrologError;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.IntStream;

/**
 * A regular expression in Perl's syntax, rewritten for the JDK. {@code names} has the name of each group, or an empty
 * text. The JDK never sees them, since it allows no underscore in one.
 */
record PerlPattern(Pattern pattern, List<String> names) {
    /** Beside the flags of {@link Pattern}: repetition is lazy, and greedy with a question mark. */
    static final int LAZY = 1 << 12;

    private static final Pattern NAMED = Pattern.compile("\\(\\?(?:P?<(\\w+)>|'(\\w+)')");
    private static final Pattern REFERENCE = Pattern.compile("\\\\[kg][<{'](\\w+)[>}']|\\\\g(\\d+)|\\(\\?P=(\\w+)\\)");
    private static final Pattern POSIX = Pattern.compile("\\[:(\\^?)([a-z]+):\\]");
    private static final Pattern COUNT = Pattern.compile("\\{\\d+(,\\d*)?\\}");
    private static final Pattern PROPERTY = Pattern.compile("\\\\([pP])\\{(\\^?)([\\w&]+)\\}");

    static PerlPattern compile(String perl, int flags) {
        Rewriting rewriting = new Rewriting(perl, (flags & Pattern.COMMENTS) != 0 || perl.startsWith("(?x"));
        try {
            return new PerlPattern(
                    Pattern.compile(rewriting.run((flags & LAZY) != 0), (flags & ~LAZY) | Pattern.UNICODE_CASE),
                    rewriting.names);
        } catch (PatternSyntaxException fault) {
            throw PrologError.syntax(fault.getDescription());
        }
    }

    private static final class Rewriting {
        final List<String> names = new ArrayList<>(List.of(""));
        private final String perl;
        private final boolean extended;
        private final StringBuilder out = new StringBuilder();
        private Matcher found;
        private int at;

        Rewriting(String perl, boolean extended) {
            this.perl = perl;
            this.extended = extended;
            this.found = NAMED.matcher(perl);
        }

        String run(boolean lazy) {
            while (at < perl.length()) {
                char next = perl.charAt(at);
                if (take(NAMED)) {
                    names.add(group());
                    out.append('(');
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
                        names.add("");
                    }
                    out.append(next == '{' ? "\\{" : next);
                    at++;
                }
            }
            return out.toString();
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
                    out.append(found.group(1).isEmpty() ? "[" : "[^")
                            .append(posix(found.group(2)))
                            .append(']');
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
                        .append(name.length() > 2 ? "Is" : "")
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
