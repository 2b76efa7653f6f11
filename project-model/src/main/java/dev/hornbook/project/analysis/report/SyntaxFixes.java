package dev.hornbook.project.analysis.report;

import dev.hornbook.engine.syntax.Characters;
import dev.hornbook.engine.syntax.Quoting;
import dev.hornbook.engine.syntax.ReadResult;
import dev.hornbook.engine.term.Source;
import dev.hornbook.engine.term.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Adds a fix to those syntax errors whose cure is plain. */
public final class SyntaxFixes {
    private static final Pattern QUOTED = Pattern.compile("`([^` ]+)`");

    private SyntaxFixes() {}

    public static Diagnostic diagnose(ReadResult.Failure failure) {
        String message = failure.message();
        if (message.contains("is a variable, so it cannot take arguments")) {
            Span variable = wordBefore(failure.span());
            return new Diagnostic(variable, Diagnostic.Severity.ERROR, "syntax", message, variableAsName(variable));
        }
        Diagnostic.Fix fix = fix(failure.span(), failure.code(), message);
        // A fix of its own shows that the parser has understood the mistake, unless it took an operator for a name.
        SyntaxHints.Hint hint =
                fix == null || message.startsWith("Remove the space") ? SyntaxHints.at(failure.span()) : null;
        if (hint != null) {
            String replacement = hint.replacement();
            message = (fix == null ? message.replace(" Declare it with op/3.", "") + " " : "") + hint.advice();
            fix = replacement == null
                    ? null
                    : Diagnostic.fix("Replace with " + replacement, new Edit(failure.span(), replacement));
        }
        return new Diagnostic(
                failure.span(), Diagnostic.Severity.ERROR, "syntax", message, fix == null ? List.of() : List.of(fix));
    }

    /** Makes a name of a variable, if a small first letter is all that it takes. */
    public static List<Diagnostic.Fix> lowerCase(Span variable) {
        String word = variable.text();
        int small = word.equals(word.toUpperCase(Locale.ROOT)) ? word.length() : word.offsetByCodePoints(0, 1);
        String name = word.substring(0, small).toLowerCase(Locale.ROOT) + word.substring(small);
        return Quoting.atom(name).equals(name)
                ? List.of(Diagnostic.fix("Replace with " + name, new Edit(variable, name)))
                : List.of();
    }

    private static Span wordBefore(Span bracket) {
        String text = bracket.source().text();
        int start = bracket.start();
        while (start > 0 && Characters.isAlphanumeric(text.codePointBefore(start))) {
            start = text.offsetByCodePoints(start, -1);
        }
        return new Span(bracket.source(), start, bracket.start());
    }

    /** Inside a clause, {@code Goal(X)} may also be an attempt to call a closure. */
    private static List<Diagnostic.Fix> variableAsName(Span variable) {
        List<Diagnostic.Fix> fixes = new ArrayList<>(lowerCase(variable));
        Source source = variable.source();
        if (variable.column() > 1) {
            String call = "call(" + variable.text() + ", ";
            fixes.add(Diagnostic.fix(
                    "Replace with " + call + "…)",
                    new Edit(new Span(source, variable.start(), variable.end() + 1), call)));
        }
        return List.copyOf(fixes);
    }

    private static Diagnostic.@Nullable Fix fix(Span span, String code, String message) {
        Source source = span.source();
        int meant = Characters.replacement(span.text().codePointAt(0));
        if (code.equals("illegal_character") && meant >= 0) {
            return Diagnostic.fix("Replace with " + (char) meant, new Edit(span, Character.toString(meant)));
        }
        if (message.startsWith("A full stop seems") || message.startsWith("The last clause")) {
            return Diagnostic.fix("Add a full stop", Edit.insert(source, span.end(), "."));
        }
        if (message.startsWith("A full stop needs")) {
            return Diagnostic.fix("Start a new line after it", Edit.insert(source, span.end(), "\n"));
        }
        if (message.startsWith("A comma seems")) {
            return Diagnostic.fix("Add a comma", Edit.insert(source, span.end(), ","));
        }
        if (message.startsWith("`<=`")) {
            return Diagnostic.fix("Replace with =<", new Edit(span, "=<"));
        }
        int start = span.start();
        while (message.startsWith("Remove the space") && source.text().charAt(start - 1) == ' ') {
            start--;
        }
        return start == span.start()
                ? null
                : Diagnostic.fix("Remove the space", new Edit(new Span(source, start, span.start()), ""));
    }

    /** The names that a syntax error's message quotes, which may be operators that are not declared. */
    public static List<String> quotedIn(Diagnostic error) {
        int advice = error.message().indexOf("`. ");
        return QUOTED.matcher(advice < 0 ? error.message() : error.message().substring(0, advice + 1))
                .results()
                .map(match -> match.group(1))
                .filter(word -> !Characters.startsVariable(word.codePointAt(0))
                        && !"()[]{},|".contains(word)
                        && !word.equals(":-"))
                .toList();
    }
}
