package dev.hornbook.ide.editor;

import dev.hornbook.engine.syntax.Lexer;
import dev.hornbook.engine.syntax.Token;
import dev.hornbook.engine.syntax.TokenKind;
import dev.hornbook.engine.term.Dialect;
import dev.hornbook.ide.workspace.Rope;
import java.util.Set;
import java.util.function.IntPredicate;

/**
 * What the engine's lexer says of a text.
 *
 * @param colours a mark for every token, in order
 * @param blocks the clauses and comments that can be folded, in order
 * @param sound whether there is no bad token and no nested comment, whose end may depend on text far behind it
 */
public record Tokens(Marks colours, Marks blocks, boolean sound) {
    private static final String OPEN = "open";
    private static final String CLOSE = "close";

    /** The kinds that have no colour. Leaving them unstyled spares the text area a node for each. */
    static final Set<String> PLAIN = Set.of(OPEN, CLOSE, "atom", "punctuation", "end");

    private static final Set<String> CONTROL = Set.of(":-", "-->", "?-", "=>", "->", "*->", ";", "!", "\\+");

    /** How far from an edit the window's thread looks for the ends of its clause. */
    private static final int REACH = 4000;

    public static Tokens of(String text, Dialect dialect) {
        return read(text, dialect, end -> false);
    }

    /** Reads up to the first full stop whose end is {@code enough}. */
    private static Tokens read(String text, Dialect dialect, IntPredicate enough) {
        Tokens tokens = none();
        Lexer lexer = new Lexer(text, dialect);
        int clause = -1;
        boolean sound = true;
        for (Token token = lexer.next(); token.kind() != TokenKind.END_OF_TEXT; token = lexer.next()) {
            boolean comment = token.kind() == TokenKind.COMMENT;
            boolean first = clause < 0 && !comment;
            sound &= token.kind() != TokenKind.ERROR && !(comment && nests(text, token));
            tokens.colours.add(token.start(), token.end(), style(token, text, first));
            clause = first ? token.start() : clause;
            if (token.kind() == TokenKind.END) {
                tokens.addBlock(text, clause, token.end());
                clause = -1;
                if (enough.test(token.end())) {
                    break;
                }
            } else if (comment && clause < 0 && text.startsWith("/*", token.start())) {
                tokens.addBlock(text, token.start(), token.end());
            }
        }
        return new Tokens(tokens.colours, tokens.blocks, sound);
    }

    /**
     * Reads again only the clauses around an edit, which the marks have followed already. Returns false if that is not
     * enough, and the whole text must be read.
     */
    boolean mend(Rope text, int editStart, int editEnd, Dialect dialect) {
        int before = colours.floor(editStart - 3);
        while (before >= 0 && !colours.style(before).equals("end") && editStart - colours.end(before) < REACH) {
            before--;
        }
        int from = before < 0 ? 0 : colours.end(before);
        if (!sound || editEnd - from >= REACH) {
            return false;
        }
        int limit = Math.min(text.length(), editEnd + REACH);
        IntPredicate inStep = end -> from + end > editEnd + 1 && from + end < limit && isFullStop(from + end - 1);
        Tokens fresh = read(text.substring(from, limit), dialect, inStep);
        int last = fresh.colours.count() - 1;
        boolean met = last >= 0 && fresh.colours.style(last).equals("end") && inStep.test(fresh.colours.end(last));
        if (!fresh.sound || (!met && limit < text.length())) {
            return false;
        }
        int to = met ? from + fresh.colours.end(last) : limit + 1;
        colours.splice(from, to, fresh.colours);
        blocks.splice(from, to, fresh.blocks);
        return true;
    }

    Tokens expectEditsAt(int offset) {
        return new Tokens(colours.expectEditsAt(offset), blocks.expectEditsAt(offset), sound);
    }

    private static boolean nests(String text, Token comment) {
        return text.startsWith("/*", comment.start()) && text.lastIndexOf("/*", comment.end() - 1) > comment.start();
    }

    private boolean isFullStop(int offset) {
        int index = colours.floor(offset);
        return index >= 0
                && colours.end(index) == offset + 1
                && colours.style(index).equals("end");
    }

    static Tokens none() {
        return new Tokens(new Marks(), new Marks(), false);
    }

    private void addBlock(String text, int start, int end) {
        for (int i = start; i < end; i++) {
            if (text.charAt(i) == '\n') {
                blocks.add(start, end, "");
                return;
            }
        }
    }

    private static String style(Token token, String text, boolean first) {
        return switch (token.kind()) {
            case NAME -> {
                if (token.end() - token.start() <= 3 && CONTROL.contains(text.substring(token.start(), token.end()))) {
                    yield "control";
                }
                yield first ? "head" : "atom";
            }
            case QUOTED_NAME -> first ? "head" : "quoted";
            case DOUBLE_QUOTED, BACK_QUOTED -> "string";
            case VARIABLE -> "variable";
            case NUMBER -> "number";
            case COMMENT -> "comment";
            case ERROR -> "bad-token";
            case OPEN, OPEN_LIST, OPEN_CURLY -> OPEN;
            case CLOSE, CLOSE_LIST, CLOSE_CURLY -> CLOSE;
            case END, END_OF_TEXT -> "end";
            case COMMA, BAR -> "punctuation";
        };
    }

    /** The bracket beside the caret with its partner, or marked as lacking one. */
    Marks brackets(Rope text, int caret) {
        for (int at = caret - 1; at <= caret; at++) {
            int index = colours.floor(at);
            if (index >= 0 && colours.start(index) == at && at < text.length() && nesting(index) != 0) {
                int partner = partner(index);
                if (partner < 0 || partner >= text.length() || !pair(text.charAt(at), text.charAt(partner))) {
                    return new Marks().add(at, at + 1, "unmatched-bracket");
                }
                return new Marks().add(at, at + 1, "matched-bracket").add(partner, partner + 1, "matched-bracket");
            }
        }
        return new Marks();
    }

    private int partner(int index) {
        int depth = 0;
        for (int i = index; i >= 0 && i < colours.count() && !colours.style(i).equals("end"); i += nesting(index)) {
            depth += nesting(i);
            if (depth == 0) {
                return colours.start(i);
            }
        }
        return -1;
    }

    private int nesting(int index) {
        return switch (colours.style(index)) {
            case OPEN -> 1;
            case CLOSE -> -1;
            default -> 0;
        };
    }

    private static boolean pair(char one, char other) {
        return "([{)]}".indexOf(one) % 3 == "([{)]}".indexOf(other) % 3;
    }
}
