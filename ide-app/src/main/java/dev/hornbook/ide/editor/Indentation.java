package dev.hornbook.ide.editor;

import dev.hornbook.engine.syntax.Lexer;
import dev.hornbook.engine.syntax.Token;
import dev.hornbook.engine.syntax.TokenKind;
import dev.hornbook.engine.term.Dialect;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;

/** The rules for indenting and commenting lines, as functions of text. */
final class Indentation {
    static final int WIDTH = 4;

    private static final String STEP = " ".repeat(WIDTH);
    private static final Set<String> NECKS = Set.of(":-", "-->", "=>");

    private Indentation() {}

    /** The indentation of a new line after {@code before}, which starts at a line's start and outside any clause. */
    static String after(String before, Dialect dialect) {
        Deque<Integer> open = new ArrayDeque<>();
        Token last = null;
        Token lastClosed = null;
        for (Token token : Lexer.tokens(before, dialect)) {
            switch (token.kind()) {
                case OPEN, OPEN_LIST, OPEN_CURLY -> open.push(token.start());
                case CLOSE, CLOSE_LIST, CLOSE_CURLY -> {
                    Integer start = open.poll();
                    lastClosed = start == null ? lastClosed : new Token(token.kind(), start, token.end());
                }
                case END -> open.clear();
                default -> {}
            }
            last = token.kind() == TokenKind.COMMENT ? last : token;
        }
        int line = lineStart(before, before.length());
        if (last == null || last.end() <= line) {
            return leading(before, line);
        } else if (last.kind() == TokenKind.END) {
            return "";
        } else if (!open.isEmpty()) {
            return inside(before, open.element(), last);
        }
        String usual = leading(
                before, lastClosed != null && lastClosed.end() > line ? lineStart(before, lastClosed.start()) : line);
        return usual.isEmpty() || NECKS.contains(before.substring(last.start(), last.end())) ? STEP : usual;
    }

    /** Lines up with what follows the bracket, or steps in if nothing does. */
    private static String inside(String text, int bracket, Token last) {
        int line = lineStart(text, bracket);
        int content = bracket + 1 + leading(text, bracket + 1).length();
        if (last.start() == bracket || text.startsWith("\n", content)) {
            return leading(text, line) + STEP;
        }
        return text.substring(line, content).replaceAll("[^\t]", " ");
    }

    static List<String> indent(List<String> lines) {
        return lines.stream().map(line -> line.isEmpty() ? line : STEP + line).toList();
    }

    static List<String> outdent(List<String> lines) {
        return lines.stream().map(line -> line.replaceFirst("^(\t| {1,4})", "")).toList();
    }

    /** Comments the lines out, or in again if all are comments. */
    static List<String> toggleComment(List<String> lines) {
        List<String> filled = lines.stream().filter(line -> !line.isBlank()).toList();
        if (filled.stream().allMatch(line -> line.stripLeading().startsWith("%"))) {
            return lines.stream().map(line -> line.replaceFirst("% ?", "")).toList();
        }
        int margin = filled.stream()
                .mapToInt(line -> leading(line, 0).length())
                .min()
                .orElse(0);
        return lines.stream()
                .map(line -> line.isBlank() ? line : line.substring(0, margin) + "% " + line.substring(margin))
                .toList();
    }

    static int lineStart(String text, int offset) {
        return text.lastIndexOf('\n', offset - 1) + 1;
    }

    static String leading(String text, int from) {
        int end = from;
        while (end < text.length() && (text.charAt(end) == ' ' || text.charAt(end) == '\t')) {
            end++;
        }
        return text.substring(from, end);
    }
}
