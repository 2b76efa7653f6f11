package dev.hornbook.project.analysis.index;

import dev.hornbook.engine.syntax.Lexer;
import dev.hornbook.engine.syntax.Quoting;
import dev.hornbook.engine.syntax.ReadResult;
import dev.hornbook.engine.syntax.Token;
import dev.hornbook.engine.syntax.TokenKind;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Dialect;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Term;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A place that names a predicate.
 *
 * @param module the module it is qualified with
 * @param name the token of the name
 * @param term the goal, head or indicator; for an import, the file
 * @param owner the head of the clause that it stands in
 */
public record Mention(
        Role role,
        @Nullable String module,
        Indicator indicator,
        boolean grammar,
        Span name,
        Term term,
        ReadResult.Clause clause,
        @Nullable Mention owner) {
    public static final Set<String> DIRECTIVES = Set.of(
            "module",
            "include",
            "encoding",
            "if",
            "elif",
            "else",
            "endif",
            "initialization",
            "dynamic",
            "discontiguous",
            "multifile",
            "meta_predicate",
            "table",
            "use_module",
            "ensure_loaded",
            "reexport",
            "begin_tests",
            "end_tests",
            "style_check",
            "no_style_check",
            "public",
            "mode",
            "chr_option",
            "chr_preprocessor");

    public enum Role {
        HEAD,
        CALL,
        /** An argument of a predicate that is seen to call it, but is not declared to. */
        LIKELY_CALL,
        /** Declared dynamic, or asserted. */
        DYNAMIC,
        MULTIFILE,
        DISCONTIGUOUS,
        /** A function on a dict, such as {@code area()} in {@code Shape.area()}. Its module is the dict's tag. */
        FUNCTION,
        TABLE,
        DET,
        EXPORT,
        IMPORT,
        /** Declared to be a constraint of CHR. */
        CONSTRAINT,
        /** A constraint on the left of a CHR rule. */
        RULE_HEAD,
        /** Asked about, which shows that the program can do without it. */
        PROBE,
        OTHER
    }

    public boolean defines() {
        return role == Role.HEAD || role == Role.DYNAMIC || role == Role.MULTIFILE || role == Role.CONSTRAINT;
    }

    public boolean calls() {
        return role == Role.CALL || role == Role.LIKELY_CALL || role == Role.FUNCTION;
    }

    /** Whether it is a directive that the loader itself understands, whether or not that is also a predicate. */
    public boolean isDirective() {
        return owner == null && DIRECTIVES.contains(indicator.name());
    }

    /** Whether it is the head of a function on dicts, which hides the dict and the result as its last arguments. */
    public boolean definesFunction() {
        return role == Role.HEAD && !grammar && term.arity() + 2 == indicator.arity();
    }

    public String label() {
        return label(indicator, grammar);
    }

    public static String label(Indicator indicator, boolean grammar) {
        return Quoting.atom(indicator.name())
                + (grammar && indicator.arity() >= 2 ? "//" + (indicator.arity() - 2) : "/" + indicator.arity());
    }

    /** The token that names a callable term: its first, or the operator after its left operand. */
    public static Span nameOf(Term term, String name) {
        Span span = ParsedFile.spanOf(term);
        if (term instanceof Atom) {
            return span;
        }
        String text = span.source().text();
        int start = span.start();
        boolean operatorFollows = term.arity() > 0
                && (text.charAt(start) == '(' || ParsedFile.spanOf(term.arg(0)).start() == start);
        if (!operatorFollows && text.startsWith(name, start)) {
            return new Span(span.source(), start, start + name.length());
        }
        int from = operatorFollows ? ParsedFile.spanOf(term.arg(0)).end() : start;
        int to = operatorFollows && term.arity() == 2
                ? ParsedFile.spanOf(term.arg(1)).start()
                : span.end();
        Lexer lexer = new Lexer(text.substring(from, Math.max(from, to)), Dialect.SWI);
        Token token = lexer.next();
        while (token.kind() == TokenKind.CLOSE || token.kind() == TokenKind.COMMENT) {
            token = lexer.next();
        }
        return new Span(span.source(), from + token.start(), from + token.end());
    }
}
