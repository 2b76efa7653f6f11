package dev.hornbook.project.analysis;

import dev.hornbook.engine.syntax.Characters;
import dev.hornbook.engine.syntax.ReadResult;
import dev.hornbook.engine.term.Source;
import dev.hornbook.engine.term.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Adds a fix to those syntax errors whose cure is plain. */
final class SyntaxFixes {
    private SyntaxFixes() {}

    static Diagnostic diagnose(ReadResult.Failure failure) {
        Diagnostic.Fix fix = fix(failure.span(), failure.code(), failure.message());
        String message = failure.message();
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

    private static Diagnostic.@Nullable Fix fix(Span span, String code, String message) {
        Source source = span.source();
        int meant = Characters.replacement(span.text().codePointAt(0));
        if (code.equals("illegal_character") && meant >= 0) {
            return Diagnostic.fix("Replace with " + (char) meant, new Edit(span, Character.toString(meant)));
        }
        if (message.startsWith("A full stop seems") || message.startsWith("The last clause")) {
            return Diagnostic.fix("Add a full stop", Edit.insert(source, span.end(), "."));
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
}
