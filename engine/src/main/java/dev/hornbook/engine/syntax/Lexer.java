package dev.hornbook.engine.syntax;

import dev.hornbook.engine.term.Dialect;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Cuts text into tokens, comments included. It never throws: what is no token comes as {@link TokenKind#ERROR}. It has
 * no state between clauses, so it can start at any token outside a quasi-quotation.
 */
public final class Lexer {
    private final Text text;
    private final boolean iso;
    private final QuotedScanner quotes;
    private final NumberScanner numbers;
    private boolean backQuoteIsSymbol;
    private boolean capitalIsName;
    private boolean dottedAtoms;

    /** Whether a quasi-quotation has opened, whose text is still to come. */
    private boolean quotationOpen;

    private int flatCommentsFrom = Integer.MAX_VALUE;
    // The token scanned last. The value is a String, a Fault, a number term, or null for the integer in small.
    int start;
    int end;

    @Nullable
    Object value;

    long small;

    public Lexer(String text, Dialect dialect) {
        this(new Text(text), dialect, 0);
    }

    /** Starts at {@code offset}, which must not lie inside a token. */
    public Lexer(String text, Dialect dialect, int offset) {
        this(new Text(text), dialect, offset);
    }

    Lexer(Text text, Dialect dialect, int offset) {
        this.text = text;
        iso = dialect == Dialect.ISO;
        quotes = new QuotedScanner(text, iso);
        numbers = new NumberScanner(text, quotes, iso);
        end = offset;
    }

    /** All tokens of a text, without the final {@link TokenKind#END_OF_TEXT}. */
    public static List<Token> tokens(String text, Dialect dialect) {
        Lexer lexer = new Lexer(text, dialect);
        List<Token> tokens = new ArrayList<>();
        for (Token token = lexer.next(); token.kind() != TokenKind.END_OF_TEXT; token = lexer.next()) {
            tokens.add(token);
        }
        return tokens;
    }

    public Token next() {
        TokenKind kind = scan();
        return new Token(kind, start, end);
    }

    void configure(ReadOptions options) {
        text.convert(options.charConversion());
        backQuoteIsSymbol = options.backQuotes().equals("symbol_char");
        capitalIsName = options.switches().contains(ReadOptions.Switch.VARIABLE_PREFIX);
        dottedAtoms = options.switches().contains(ReadOptions.Switch.DOTTED_ATOMS);
        numbers.slashDivides = options.switches().contains(ReadOptions.Switch.NATURAL_RATIONALS);
        quotes.escapes = !options.switches().contains(ReadOptions.Switch.NO_ESCAPES);
    }

    /** Forgets the last clause of a stream. */
    void restart(ReadOptions options) {
        text.convert(options.charConversion());
        quotationOpen = false;
        quotes.restart();
    }

    TokenKind scan() {
        int position = text.skipLayout(end);
        int c = text.at(position);
        while (Characters.isLayout(c)) {
            c = text.at(++position);
        }
        start = position;
        end = position + 1;
        value = null;
        return switch (c) {
            case -1 -> {
                end = start;
                yield TokenKind.END_OF_TEXT;
            }
            case '(' -> TokenKind.OPEN;
            case ')' -> TokenKind.CLOSE;
            case '[' -> TokenKind.OPEN_LIST;
            case ']' -> TokenKind.CLOSE_LIST;
            case '{' -> {
                quotationOpen |= !iso && text.at(end) == '|';
                yield TokenKind.OPEN_CURLY;
            }
            case '}' -> TokenKind.CLOSE_CURLY;
            case ',' -> TokenKind.COMMA;
            case '|' -> quotationOpen && text.at(end) == '|' ? quotation() : TokenKind.BAR;
            case '!', ';' -> named(TokenKind.NAME, end);
            case '%' -> lineComment();
            case '\'' -> quoted(TokenKind.QUOTED_NAME, c);
            case '"' -> quoted(TokenKind.DOUBLE_QUOTED, c);
            case '`' -> backQuoteIsSymbol ? symbols() : quoted(TokenKind.BACK_QUOTED, c);
            case '0', '1', '2', '3', '4', '5', '6', '7', '8', '9' -> {
                value = numbers.scan(start);
                small = numbers.small;
                end = numbers.position;
                yield value instanceof Fault ? TokenKind.ERROR : TokenKind.NUMBER;
            }
            case '.' -> {
                int next = text.at(end);
                yield next < 0 || next == '%' || next == 0x1A || Characters.isLayout(next) ? TokenKind.END : symbols();
            }
            case '/' -> text.at(end) == '*' ? blockComment() : symbols();
            case '#' -> start == 0 && !text.isStream() && text.at(end) == '!' ? lineComment() : symbols();
            default -> word(text.codePoint(start));
        };
    }

    private TokenKind word(int c) {
        end = start + Character.charCount(c);
        if (Characters.startsName(c)) {
            int stop = text.skipAlphanumerics(end);
            while (dottedAtoms && text.at(stop) == '.' && text.skipAlphanumerics(stop + 1) > stop + 1) {
                stop = text.skipAlphanumerics(stop + 1);
            }
            return named(TokenKind.NAME, stop);
        }
        if (Characters.startsVariable(c)) {
            return named(capitalIsName && c != '_' ? TokenKind.NAME : TokenKind.VARIABLE, text.skipAlphanumerics(end));
        }
        if (Characters.isSymbol(c)) {
            return symbols();
        }
        if (Characters.replacement(c) == '.' && (text.at(end) < 0 || Characters.isLayout(text.at(end)))) {
            value = Complaints.lookalike(c, start);
            return TokenKind.ERROR;
        }
        if (Characters.isPrintable(c)) {
            return named(TokenKind.NAME, end);
        }
        if (c == 0x1A && onlyPaddingFollows()) {
            return TokenKind.COMMENT;
        }
        return error("illegal_character", "The character " + Characters.describe(c) + " cannot stand outside quotes.");
    }

    // DOS editors end a file with Ctrl-Z, and some pad it with more.
    private boolean onlyPaddingFollows() {
        while (text.at(end) == 0x1A || Characters.isLayout(text.at(end))) {
            end++;
        }
        return text.at(end) < 0;
    }

    private TokenKind symbols() {
        for (int c = text.codePoint(end);
                Characters.isSymbol(c) || (c == '`' && backQuoteIsSymbol);
                c = text.codePoint(end)) {
            end += Character.charCount(c);
        }
        return named(TokenKind.NAME, end);
    }

    private TokenKind named(TokenKind kind, int stop) {
        end = stop;
        value = text.name(start, stop);
        return kind;
    }

    private TokenKind quoted(TokenKind kind, int quote) {
        String content = quotes.quoted(start, quote);
        end = quotes.position;
        value = quotes.fault == null ? content : quotes.fault;
        return quotes.fault == null ? kind : TokenKind.ERROR;
    }

    /** From the double bar to the bar before the closing brace. */
    private TokenKind quotation() {
        quotationOpen = false;
        int at = start + 2;
        while (text.raw(at) >= 0 && !(text.raw(at) == '|' && text.raw(at + 1) == '}')) {
            at++;
        }
        if (text.raw(at) < 0) {
            end = start + 2;
            return error("end_of_file_in_quasi_quotation", "This quasi-quotation is never closed with |}.");
        }
        end = at + 1;
        value = text.slice(start + 2, at).replace("\r\n", "\n");
        return TokenKind.DOUBLE_QUOTED;
    }

    private TokenKind lineComment() {
        end = text.skip(end, Text.IN_LINE);
        for (int c = text.raw(end); c >= 0 && c != '\n' && c != '\r'; c = text.raw(end)) {
            end++;
        }
        return TokenKind.COMMENT;
    }

    /** Comments nest as in SWI-Prolog, unless they do not balance: then the text was written for a flat reader. */
    private TokenKind blockComment() {
        end++;
        int depth = 1;
        int firstClose = -1;
        for (int c = text.raw(end); c >= 0; c = text.raw(end)) {
            end++;
            if (c == '*' && text.raw(end) == '/') {
                end++;
                firstClose = firstClose < 0 ? end : firstClose;
                if (--depth == 0) {
                    return TokenKind.COMMENT;
                }
            } else if (c == '/' && text.raw(end) == '*' && !iso && start < flatCommentsFrom) {
                depth++;
            }
            end = text.skip(end, Text.IN_COMMENT);
        }
        if (firstClose >= 0 && !text.isStream()) {
            flatCommentsFrom = start;
            end = firstClose;
            return TokenKind.COMMENT;
        }
        value = new Fault("end_of_file_in_block_comment", "This comment is never closed with */.", start, start + 2);
        return TokenKind.ERROR;
    }

    private TokenKind error(String code, String message) {
        value = new Fault(code, message, start, end);
        return TokenKind.ERROR;
    }
}
