package dev.hornbook.engine.syntax;

import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Source;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Term;
import org.jspecify.annotations.Nullable;

/** Reads clauses one by one. Every subterm has a span, and a syntax error costs only its own clause. */
public final class Parser {
    private final ClauseTokens tokens = new ClauseTokens();
    private final ClauseVariables variables = new ClauseVariables();
    private final @Nullable CharInput input;
    private Source source;
    private final Text text;
    private int offset;
    // Kept for as long as the options stay the same.
    private @Nullable ReadOptions options;
    private @Nullable Lexer lexer;
    private @Nullable TermBuilder builder;

    public Parser(Source source) {
        this.source = source;
        text = new Text(source.text());
        input = null;
    }

    /** A second reader of the source that another reads, which spares copying its characters. Both must stay on one thread. */
    public Parser(Parser other) {
        source = other.source;
        text = other.text;
        input = null;
    }

    /** Consumes no more than each clause's full stop. Spans point into a source that holds only their clause. */
    public Parser(CharInput input) {
        this.input = input;
        source = new Source("input", "");
        text = new Text(input);
    }

    /** Reads a text that holds one term, with or without a full stop. An empty text gives {@code end_of_file}. */
    public static Term parseTerm(String text, ReadOptions options) {
        ReadResult result = parseOne(new Source("text", text), options);
        if (result instanceof ReadResult.Failure failure) {
            throw PrologError.of(new Compound("syntax_error", new Atom(failure.code())), failure.message());
        }
        return result instanceof ReadResult.Clause clause ? clause.term() : new Atom("end_of_file");
    }

    /** Like {@link #parseTerm}, but gives the variables too, and an error as a value. */
    public static ReadResult parseOne(Source source, ReadOptions options) {
        Parser parser = new Parser(source);
        ReadResult first = parser.read(options, true);
        int end = parser.offset;
        if (first instanceof ReadResult.Clause && !(parser.read(options, true) instanceof ReadResult.End)) {
            return new ReadResult.Failure(
                    "end_of_clause_expected",
                    "There is more text after the full stop.",
                    new Span(source, end, parser.offset));
        }
        return first;
    }

    public ReadResult next(ReadOptions options) {
        return read(options, false);
    }

    /** Whether the clause that was read last has functional notation or a quasi-quotation, which must be rewritten. */
    public boolean wasExtended() {
        return builder != null && builder.extended;
    }

    /** The offset in the source at which reading goes on. */
    public int offset() {
        return offset;
    }

    /** Goes on reading a source at another offset, which must not lie inside a token. */
    public void seek(int target) {
        offset = target;
    }

    private ReadResult read(ReadOptions wanted, boolean fullStopOptional) {
        if (input != null) {
            text.restart();
            offset = 0;
        }
        if (lexer == null || options == null || !wanted.isSame(options)) {
            options = wanted;
            lexer = new Lexer(text, wanted.dialect(), offset);
            lexer.configure(wanted);
            builder = null;
        }
        if (input != null) {
            lexer.restart(wanted);
        }
        lexer.end = offset;
        tokens.fill(lexer, text);
        offset = lexer.end;
        if (input != null) {
            source = new Source("input", text.take(offset));
        }
        int last = tokens.count - 1;
        if (tokens.kinds[0] == TokenKind.END_OF_TEXT) {
            return new ReadResult.End();
        }
        if (tokens.fault != null) {
            return failure(tokens.fault);
        }
        if (builder == null) {
            builder = new TermBuilder(tokens, variables, source, wanted);
        }
        builder.source = source;
        variables.clear();
        try {
            Term term = builder.build();
            if (tokens.kinds[last] == TokenKind.END_OF_TEXT && !fullStopOptional) {
                return failure(new Fault(
                        "end_of_file",
                        "The last clause has no full stop at its end.",
                        tokens.starts[last - 1],
                        tokens.ends[last - 1]));
            }
            return new ReadResult.Clause(
                    term, variables.named(), variables.singletons(), new Span(source, tokens.starts[0], offset));
        } catch (Fault fault) {
            return failure(fault);
        }
    }

    private ReadResult failure(Fault found) {
        Fault plain = new Complaints(tokens, source).lookalikeOr(found);
        Fault fault = input == null ? blameRunawayQuote(plain) : plain;
        return new ReadResult.Failure(fault.code, fault.explanation, new Span(source, fault.start, fault.end));
    }

    /**
     * Quotes may span lines, so one stray quote turns the following clauses inside out. In a bad clause, a quote that
     * runs past a line-ending full stop is taken as the mistake, and reading resumes after that line.
     */
    private Fault blameRunawayQuote(Fault fault) {
        String all = source.text();
        for (int token = 0; token < tokens.count; token++) {
            int start = tokens.starts[token];
            int quote = start < all.length() ? all.charAt(start) : ' ';
            if (quote != '\'' && quote != '"' && quote != '`') {
                continue;
            }
            char lastVisible = ' ';
            for (int i = start; i < tokens.ends[token]; i++) {
                char c = all.charAt(i);
                if (lastVisible == '.' && (c == '\n' || c == '\r')) {
                    offset = i;
                    return QuotedScanner.unclosed(start, quote);
                }
                lastVisible = c == ' ' || c == '\t' ? lastVisible : c;
            }
        }
        return fault;
    }
}
