package dev.hornbook.ide.cli.terminal;

import dev.hornbook.engine.TopLevelQueries;
import dev.hornbook.engine.syntax.Lexer;
import dev.hornbook.engine.syntax.Token;
import dev.hornbook.engine.syntax.TokenKind;
import dev.hornbook.engine.term.Dialect;
import dev.hornbook.ide.session.QueryText;
import java.util.List;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.EOFError;
import org.jline.reader.Highlighter;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser;
import org.jline.reader.impl.DefaultHighlighter;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStringBuilder;
import org.jline.utils.AttributedStyle;

/** Tells the line editor about Prolog: when a query is whole, how it is coloured, and what Tab offers. */
final class QueryEditing implements Parser, Highlighter, Completer {
    private final TopLevelQueries queries;
    private final NameCompletion names;

    QueryEditing(TopLevelQueries queries) {
        this.queries = queries;
        this.names = new NameCompletion(queries);
    }

    /** Enter starts another line until there is a full stop, so the history holds whole queries. */
    @Override
    public ParsedLine parse(String line, int cursor, ParseContext context) {
        if (context == ParseContext.ACCEPT_LINE
                && Repl.queryEnd(line) < 0
                && !new QueryText(line, Dialect.SWI).text().isEmpty()) {
            throw new EOFError(-1, -1, "The full stop is missing.");
        }
        return new Place(line, cursor, line.substring(NameCompletion.start(line.substring(0, cursor)), cursor));
    }

    @Override
    public boolean isEscapeChar(char character) {
        return false;
    }

    @Override
    public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
        for (String name : names.after(line.line().substring(0, line.cursor()))) {
            candidates.add(new Candidate(name, name, null, null, null, null, false));
        }
    }

    @Override
    public AttributedString highlight(LineReader reader, String line) {
        // The editor's own highlighter marks a search's match, and spells out control characters.
        AttributedString plain = new DefaultHighlighter().highlight(reader, line);
        if (reader.getSearchTerm() != null || plain.length() != line.length() || !queries.hasColours()) {
            return plain;
        }
        AttributedStringBuilder text = new AttributedStringBuilder();
        for (Token token : Lexer.tokens(line, Dialect.SWI)) {
            text.append(line, text.length(), token.start());
            text.append(line.substring(token.start(), token.end()), style(token.kind()));
        }
        return text.append(line, text.length(), line.length()).toAttributedString();
    }

    private static AttributedStyle style(TokenKind kind) {
        return switch (kind) {
            case VARIABLE -> AttributedStyle.DEFAULT.foreground(AttributedStyle.MAGENTA);
            case NUMBER -> AttributedStyle.DEFAULT.foreground(AttributedStyle.CYAN);
            case QUOTED_NAME, DOUBLE_QUOTED, BACK_QUOTED -> AttributedStyle.DEFAULT.foreground(AttributedStyle.GREEN);
            case COMMENT -> AttributedStyle.DEFAULT.faint();
            default -> AttributedStyle.DEFAULT;
        };
    }

    /** The cursor, and the part of a name that stands before it. */
    private record Place(String line, int cursor, String word) implements CompletingParsedLine {
        @Override
        public int wordCursor() {
            return word.length();
        }

        @Override
        public int wordIndex() {
            return 0;
        }

        @Override
        public List<String> words() {
            return List.of(word);
        }

        @Override
        public CharSequence escape(CharSequence candidate, boolean complete) {
            return candidate;
        }

        @Override
        public int rawWordCursor() {
            return word.length();
        }

        @Override
        public int rawWordLength() {
            return word.length();
        }
    }
}
