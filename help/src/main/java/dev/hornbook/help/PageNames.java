package dev.hornbook.help;

import dev.hornbook.engine.term.Indicator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Takes apart the names that headings and links use. */
final class PageNames {
    private static final Pattern KIND = Pattern.compile("(function|flag|operator|directive|guide) (.+)");
    private static final Pattern GRAMMAR_RULE = Pattern.compile("(.*[\\w')])//(\\d{1,3})");
    private static final Pattern PREDICATE = Pattern.compile("(\\S+)/(\\d{1,3})");

    private PageNames() {}

    /** {@code function}, {@code flag} and so on; empty for a predicate. */
    static String kind(String name) {
        Matcher kind = KIND.matcher(name);
        return kind.matches() ? kind.group(1) : "";
    }

    static String withoutKind(String name) {
        Matcher kind = KIND.matcher(name);
        return kind.matches() ? kind.group(2) : name;
    }

    /** The indicator in a name such as {@code (=)/2} or {@code blanks//0}, or null if there is none. */
    static @Nullable Indicator indicator(String name) {
        Matcher rule = GRAMMAR_RULE.matcher(name);
        if (rule.matches()) {
            return new Indicator(unwrap(rule.group(1)), Integer.parseInt(rule.group(2)) + 2);
        }
        Matcher plain = PREDICATE.matcher(name);
        return plain.matches() ? new Indicator(unwrap(plain.group(1)), Integer.parseInt(plain.group(2))) : null;
    }

    /** The name alone, without kind or arity. */
    static String bare(String name) {
        String rest = withoutKind(name);
        Indicator indicator = indicator(rest);
        return indicator == null ? unwrap(rest) : indicator.name();
    }

    /** One spelling for all the ways to write the same name. */
    static String key(String name) {
        String rest = withoutKind(name);
        Indicator indicator = indicator(rest);
        return kind(name) + " " + (indicator == null ? unwrap(rest) : indicator.toString());
    }

    private static String unwrap(String name) {
        boolean wrapped = name.length() > 2
                && ((name.startsWith("(") && name.endsWith(")")) || (name.startsWith("'") && name.endsWith("'")));
        return wrapped ? unwrap(name.substring(1, name.length() - 1)) : name;
    }
}
