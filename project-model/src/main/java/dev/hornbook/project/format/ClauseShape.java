package dev.hornbook.project.format;

import dev.hornbook.engine.syntax.Lexer;
import dev.hornbook.engine.syntax.Operators;
import dev.hornbook.engine.syntax.Token;
import dev.hornbook.engine.syntax.TokenKind;
import dev.hornbook.engine.term.Dialect;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** The tokens of one well-formed clause, with their brackets paired and their operators told from atoms. */
final class ClauseShape {
    /** A token, the space before it, and the comments before that. */
    static final class Piece {
        final TokenKind kind;
        final String text;
        final String space;
        List<Piece> comments = List.of();
        boolean infix;
        // For an opening bracket.
        int closer;
        boolean multiline;
        boolean hasSeparator;
        boolean hasBranches;

        Piece(TokenKind kind, String text, String space) {
            this.kind = kind;
            this.text = text;
            this.space = space;
        }

        boolean opens() {
            return kind == TokenKind.OPEN || kind == TokenKind.OPEN_LIST || kind == TokenKind.OPEN_CURLY;
        }

        boolean closes() {
            return kind == TokenKind.CLOSE || kind == TokenKind.CLOSE_LIST || kind == TokenKind.CLOSE_CURLY;
        }

        boolean isBranch() {
            return infix && (text.equals(";") || text.equals("|") || text.equals("->") || text.equals("*->"));
        }

        boolean isNeck() {
            return infix && (text.equals(":-") || text.equals("-->") || text.equals("=>") || text.equals("<-"));
        }

        boolean beginsLine() {
            return Formatter.lineBreaks(space) > 0;
        }
    }

    private ClauseShape() {}

    static List<Piece> of(String clause, Dialect dialect, Operators operators) {
        List<Piece> pieces = new ArrayList<>();
        List<Piece> comments = new ArrayList<>();
        Deque<Piece> open = new ArrayDeque<>();
        boolean afterTerm = false;
        int done = 0;
        for (Token token : Lexer.tokens(clause, dialect)) {
            Piece piece = new Piece(
                    token.kind(), clause.substring(token.start(), token.end()), clause.substring(done, token.start()));
            done = token.end();
            if (!open.isEmpty()) {
                open.element().multiline |= piece.beginsLine();
            }
            if (piece.kind == TokenKind.COMMENT) {
                comments.add(piece);
                continue;
            }
            piece.comments = List.copyOf(comments);
            comments.clear();
            piece.infix = piece.kind == TokenKind.COMMA
                    || piece.kind == TokenKind.BAR
                    || (afterTerm && piece.kind == TokenKind.NAME && operators.infix(piece.text) != null);
            boolean prefix = piece.kind == TokenKind.NAME && operators.prefix(piece.text) != null;
            afterTerm = !piece.infix && !piece.opens() && !prefix;
            if (piece.opens()) {
                open.push(piece);
            } else if (piece.closes() && !open.isEmpty()) {
                Piece opener = open.pop();
                opener.closer = pieces.size();
                if (!open.isEmpty()) {
                    open.element().multiline |= opener.multiline;
                }
            } else if (!open.isEmpty()) {
                open.element().hasBranches |= piece.isBranch();
                open.element().hasSeparator |= piece.isBranch() || piece.kind == TokenKind.COMMA;
            }
            pieces.add(piece);
        }
        return pieces;
    }
}
