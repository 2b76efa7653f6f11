package dev.hornbook.project.analysis.checks;

import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Str;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.project.analysis.index.ParsedFile;
import dev.hornbook.project.analysis.report.Diagnostic;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Compares the directives of a {@code format} call with its arguments, where both are written out. */
final class FormatCheck {
    private static final Pattern DIRECTIVE = Pattern.compile("~(\\*|`.|\\d*):?(.)", Pattern.DOTALL);
    private static final String TAKING_NONE = "nNt|+~";
    private static final String TAKING_ONE = "wpqkadDIsefgcrRi@";

    private FormatCheck() {}

    static Optional<Diagnostic> check(Term call) {
        Term template = call.arg(call.arity() == 3 ? 1 : 0);
        String text =
                template instanceof Str string ? string.text() : template instanceof Atom atom ? atom.name() : null;
        List<Term> arguments = call.arity() == 1 ? List.of() : Terms.elements(call.arg(call.arity() - 1));
        if (text == null || arguments == null) {
            return Optional.empty();
        }
        int wanted = 0;
        Matcher directive = DIRECTIVE.matcher(text);
        while (directive.find()) {
            String letter = directive.group(2);
            if (!letter.equals("W") && !TAKING_ONE.contains(letter) && !TAKING_NONE.contains(letter)) {
                return Optional.empty();
            }
            wanted += directive.group(1).equals("*") ? 1 : 0;
            wanted += letter.equals("W") ? 2 : TAKING_ONE.contains(letter) ? 1 : 0;
        }
        return wanted == arguments.size()
                ? Optional.empty()
                : Optional.of(Diagnostic.warning(
                        ParsedFile.spanOf(template),
                        "format",
                        "This template takes " + wanted + (wanted == 1 ? " argument" : " arguments") + ", but is given "
                                + arguments.size() + "."));
    }
}
