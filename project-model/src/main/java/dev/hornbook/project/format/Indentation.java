package dev.hornbook.project.format;

import dev.hornbook.engine.syntax.Characters;
import dev.hornbook.engine.syntax.Lexer;
import dev.hornbook.engine.syntax.Token;
import dev.hornbook.engine.syntax.TokenKind;
import dev.hornbook.engine.term.Dialect;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;

/** The indentation of a line while it is being typed, in the formatter's style. */
public final class Indentation {
    private Indentation() {}

    /** The number of spaces for the text from {@code offset} on, when a line begins there. */
    public static int at(String text, int offset, Dialect dialect) {
        // For each open bracket: its token, and the token after it.
        Deque<Token[]> open = new ArrayDeque<>();
        boolean inClause = false;
        Lexer lexer = new Lexer(text, dialect);
        Token token = lexer.next();
        for (; token.start() < offset && token.kind() != TokenKind.END_OF_TEXT; token = lexer.next()) {
            if (token.end() > offset && token.kind() != TokenKind.COMMENT) {
                return 0;
            }
            if (token.kind() == TokenKind.COMMENT) {
                continue;
            }
            if (!open.isEmpty() && open.element()[1] == null) {
                open.element()[1] = token;
            }
            inClause = token.kind() != TokenKind.END;
            switch (token.kind()) {
                case END -> open.clear();
                case OPEN, OPEN_LIST, OPEN_CURLY -> open.push(new Token[] {token, null});
                case CLOSE, CLOSE_LIST, CLOSE_CURLY -> open.poll();
                default -> {}
            }
        }
        String next = SourceFormatter.lineBreaks(text.substring(offset, Math.max(offset, token.start()))) == 0
                ? text.substring(token.start(), token.end())
                : "";
        boolean branch = Set.of(";", "->", "*->", "|").contains(next);
        if (open.isEmpty()) {
            return inClause && !branch ? ClauseLayout.STEP : 0;
        }
        int bracket = open.element()[0].start();
        Token first = open.element()[1];
        boolean closes = branch || Set.of(")", "]", "}").contains(next);
        if (first != null && lineStart(text, first.start()) <= bracket) {
            return column(text, closes ? bracket : first.start());
        }
        int indented = lineStart(text, bracket);
        while (Characters.isLayout(text.charAt(indented))) {
            indented++;
        }
        return column(text, indented) + (closes ? 0 : ClauseLayout.STEP);
    }

    private static int lineStart(String text, int offset) {
        int start = offset;
        while (start > 0 && text.charAt(start - 1) != '\n' && text.charAt(start - 1) != '\r') {
            start--;
        }
        return start;
    }

    private static int column(String text, int offset) {
        return text.substring(lineStart(text, offset), offset)
                .codePoints()
                .reduce(0, (column, c) -> c == '\t' ? column + 8 - column % 8 : column + 1);
    }
}
