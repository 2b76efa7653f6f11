package dev.hornbook.project.analysis.report;

import dev.hornbook.engine.term.Span;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Recognises the syntax of other languages, and of libraries that are not loaded, at the place of a syntax error. */
final class SyntaxHints {
    /** Patterns for the end of the text before the place and the start of the text from it. */
    record Hint(Pattern before, Pattern from, String advice, @Nullable String replacement) {
        Hint(String before, String from, String advice, @Nullable String replacement) {
            this(Pattern.compile(before + "\\z"), Pattern.compile(from), advice, replacement);
        }
    }

    private static final int REACH = 40;
    private static final String CONSTRAINT = "(#[=<>\\\\/]+)";
    private static final String CLPFD = "This operator needs `:- use_module(library(clpfd)).` above it.";
    private static final List<Hint> HINTS = List.of(
            new Hint("(\\A|\\n) *", "(//|#) *\\w", "A comment begins with `%`.", null),
            new Hint("", "=> *[\\w(-]", "Greater than or equal is written `>=`.", ">="),
            new Hint("", "(&&?|and\\b)", "\"And\" is written as a comma.", ","),
            new Hint("", "or\\b", "\"Or\" is written `;`.", ";"),
            new Hint("", "-:", "A rule is written with `:-`.", ":-"),
            new Hint("\\bif +", "[^(]", "A choice is written `( Condition -> Then ; Else )`.", null),
            new Hint("\\bnot +", "[^(]", "\"Not\" is written `\\+`.", null),
            new Hint("", CONSTRAINT, CLPFD, null),
            new Hint(CONSTRAINT + " *", "\\(", CLPFD, null),
            new Hint("", "ins? +-?\\w+ *\\.\\.", CLPFD, null),
            new Hint("[^\\w.]\\.", "\\d", "A number needs a digit before its point, as in 0.5.", null));

    private SyntaxHints() {}

    static @Nullable Hint at(Span span) {
        String text = span.source().text();
        String before = text.substring(Math.max(0, span.start() - REACH), span.start());
        String from = text.substring(span.start(), Math.min(text.length(), span.start() + REACH));
        return HINTS.stream()
                .filter(hint -> hint.from.matcher(from).lookingAt()
                        && hint.before.matcher(before).find())
                .findFirst()
                .orElse(null);
    }
}
