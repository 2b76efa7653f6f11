package dev.hornbook.ide.session;

import dev.hornbook.engine.syntax.Lexer;
import dev.hornbook.engine.syntax.Token;
import dev.hornbook.engine.syntax.TokenKind;
import dev.hornbook.engine.term.Dialect;
import java.util.List;
import java.util.Set;

/** Reads what the user typed as a query, forgivingly: the prompt may be pasted, and the full stop left out. */
public record QueryText(String typed, Dialect dialect) {
    private static final Set<String> JOINERS = Set.of(",", ";", "|", "->", "*->", ":-", "\\+", "=", "is");

    /** Whether Enter should run it, and not start another line. */
    public boolean isComplete() {
        int depth = 0;
        String last = ",";
        for (Token token : tokens()) {
            switch (token.kind()) {
                case OPEN, OPEN_LIST, OPEN_CURLY -> depth++;
                case CLOSE, CLOSE_LIST, CLOSE_CURLY -> depth--;
                default -> {}
            }
            last = typed.substring(token.start(), token.end());
        }
        return last.equals(".") || (depth <= 0 && !JOINERS.contains(last));
    }

    /** The query without a prompt, and with its full stop. */
    public String text() {
        List<Token> tokens = tokens();
        if (tokens.isEmpty()) {
            return "";
        }
        Token last = tokens.get(tokens.size() - 1);
        String text = typed.substring(0, last.end()).strip().replaceFirst("^\\?-\\s*", "");
        if (last.kind() == TokenKind.END) {
            return text;
        }
        boolean glues = "+-*/\\^<>=~:.?@#&$".indexOf(typed.charAt(last.end() - 1)) >= 0;
        return text + (glues ? " ." : ".");
    }

    private List<Token> tokens() {
        return Lexer.tokens(typed, dialect).stream()
                .filter(token -> token.kind() != TokenKind.COMMENT)
                .toList();
    }
}
