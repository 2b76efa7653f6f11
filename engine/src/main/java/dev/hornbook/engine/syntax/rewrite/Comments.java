package dev.hornbook.engine.syntax.rewrite;

import dev.hornbook.engine.syntax.Lexer;
import dev.hornbook.engine.syntax.Token;
import dev.hornbook.engine.syntax.TokenKind;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Dialect;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Str;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The comments of a text, as {@code read_term/2} and {@code prolog:comment_hook/3} list them. */
public final class Comments {
    private Comments() {}

    /** A list of {@code Position-Text}. Lines that begin with a percent sign continue one before them. */
    public static Term of(Span stretch, Dialect dialect, Function<Span, Term> position) {
        String text = stretch.source().text();
        List<Span> spans = new ArrayList<>();
        for (Token token : Lexer.tokens(stretch.text(), dialect)) {
            if (token.kind() == TokenKind.COMMENT) {
                Span last = spans.isEmpty() ? null : spans.get(spans.size() - 1);
                int from = stretch.start() + token.start();
                if (last != null
                        && text.charAt(last.start()) == '%'
                        && last.end() + 1 == from
                        && text.charAt(from) == '%') {
                    from = spans.remove(spans.size() - 1).start();
                }
                spans.add(new Span(stretch.source(), from, stretch.start() + token.end()));
            }
        }
        List<Term> pairs = new ArrayList<>();
        for (Span span : spans) {
            pairs.add(new Compound("-", position.apply(span), new Str(span.text())));
        }
        return Terms.list(pairs);
    }
}
