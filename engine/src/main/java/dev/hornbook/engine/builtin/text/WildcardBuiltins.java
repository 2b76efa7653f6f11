package dev.hornbook.engine.builtin.text;

import dev.hornbook.engine.builtin.Builtin;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.builtin.Option;
import dev.hornbook.engine.builtin.Texts;
import dev.hornbook.engine.term.PolledText;
import dev.hornbook.engine.term.PrologError;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** The patterns of a shell, on any text: a slash or a dot is a character like the others. */
final class WildcardBuiltins {
    private WildcardBuiltins() {}

    @Builtin("wildcard_match(+Pattern, +Text)")
    static boolean match(Call call) {
        return matches(call, 0);
    }

    @Builtin("wildcard_match(+Pattern, +Text, +Options)")
    static boolean matchWith(Call call) {
        int flags = 0;
        for (Option option : Option.list(call, 2, "wildcard_option")) {
            if (option.name().equals("case_sensitive")) {
                flags = option.bool() ? 0 : Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE;
            }
        }
        return matches(call, flags);
    }

    private static boolean matches(Call call, int flags) {
        try {
            return Pattern.compile(translate(Texts.any(call, 0)), Pattern.DOTALL | flags)
                    .matcher(new PolledText(Texts.any(call, 1), call.m::checkStop))
                    .matches();
        } catch (PatternSyntaxException malformed) {
            throw PrologError.domain("pattern", call.term(0));
        }
    }

    private static String translate(String pattern) {
        StringBuilder expression = new StringBuilder();
        int[] codes = pattern.codePoints().toArray();
        boolean inSet = false;
        int braces = 0;
        int at = 0;
        while (at < codes.length) {
            int code = codes[at++];
            String literal = "\\x{" + Integer.toHexString(code == '\\' && at < codes.length ? codes[at++] : code) + "}";
            if (inSet) {
                inSet = code != ']';
                expression.append(code == ']' || code == '-' ? Character.toString(code) : literal);
            } else {
                inSet = code == '[';
                expression.append(
                        switch (code) {
                            case '*' -> ".*";
                            case '?' -> ".";
                            case '[' -> "[";
                            case '{' -> "(?:";
                            case '}' -> braces > 0 ? ")" : literal;
                            case ',' -> braces > 0 ? "|" : literal;
                            default -> literal;
                        });
                braces = Math.max(0, braces + (code == '{' ? 1 : code == '}' ? -1 : 0));
            }
        }
        return expression.toString();
    }
}
