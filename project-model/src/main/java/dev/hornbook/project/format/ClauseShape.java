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
        /** Whether it is the arrow of a CHR rule. */
        boolean arrow;
        /** Whether it is the bar after such a rule's guard. */
        boolean endsGuard;
        /** For a line comment, the column in which it was written. */
        int column;
        // For an opening bracket.
        int closer;
        boolean multiline;
        boolean hasSeparator;
        boolean hasBranches;
        /** Whether it holds a term of its own, and not arguments or elements. */
        boolean groups;
        /** The characters of the clause's tokens before it. */
        int reached;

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
            return infix
                    && !endsGuard
                    && (text.equals(";") || text.equals("|") || text.equals("->") || text.equals("*->"));
        }

        boolean isNeck() {
            return infix
                    && (arrow || text.equals(":-") || text.equals("-->") || text.equals("=>") || text.equals("<-"));
        }

        boolean beginsLine() {
            return SourceFormatter.lineBreaks(space) > 0;
        }
    }

    /** A group of goals whose tokens alone are longer than this is spread over lines. */
    private static final int LONGEST_GROUP = 70;

    private ClauseShape() {}

    static List<Piece> of(String clause, Dialect dialect, Operators operators) {
        List<Piece> pieces = new ArrayList<>();
        List<Piece> comments = new ArrayList<>();
        Deque<Piece> open = new ArrayDeque<>();
        boolean afterTerm = false;
        boolean afterName = false;
        boolean afterArrow = false;
        int done = 0;
        int reached = 0;
        for (Token token : tokens(clause, dialect)) {
            Piece piece = new Piece(
                    token.kind(), clause.substring(token.start(), token.end()), clause.substring(done, token.start()));
            done = token.end();
            if (!open.isEmpty()) {
                open.element().multiline |= piece.beginsLine();
            }
            if (piece.kind == TokenKind.COMMENT) {
                piece.column = piece.text.startsWith("%") ? SourceFormatter.column(clause, token.start()) : 0;
                comments.add(piece);
                continue;
            }
            piece.comments = List.copyOf(comments);
            comments.clear();
            piece.infix = piece.kind == TokenKind.COMMA
                    || piece.kind == TokenKind.BAR
                    || (afterTerm && piece.kind == TokenKind.NAME && operators.infix(piece.text) != null);
            piece.arrow = open.isEmpty()
                    && (piece.text.equals("<=>") || piece.text.equals("==>"))
                    && operators.prefix("chr_constraint") != null;
            piece.endsGuard = afterArrow && open.isEmpty() && piece.kind == TokenKind.BAR;
            afterArrow |= piece.arrow;
            piece.reached = reached;
            reached += piece.text.length();
            piece.groups = piece.kind == TokenKind.OPEN_CURLY
                    || (piece.kind == TokenKind.OPEN && !(afterName && piece.space.isEmpty()));
            afterName = !piece.infix && !piece.opens() && !piece.text.equals("\\+");
            boolean prefix = piece.kind == TokenKind.NAME && operators.prefix(piece.text) != null;
            afterTerm = !piece.infix && !piece.opens() && !prefix;
            if (piece.opens()) {
                open.push(piece);
            } else if (piece.closes() && !open.isEmpty()) {
                Piece opener = open.pop();
                opener.closer = pieces.size();
                opener.multiline |= opener.groups
                        && opener.kind == TokenKind.OPEN
                        && opener.hasSeparator
                        && reached - opener.reached > LONGEST_GROUP;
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

    /** A quasi-quotation counts as one token, so that nothing in it moves. */
    private static List<Token> tokens(String clause, Dialect dialect) {
        List<Token> tokens = new ArrayList<>();
        int quotation = -1;
        for (Token token : Lexer.tokens(clause, dialect)) {
            if (quotation < 0
                    && token.kind() == TokenKind.OPEN_CURLY
                    && clause.startsWith("{|", token.start())
                    && clause.indexOf("|}", token.start()) > 0) {
                quotation = token.start();
            } else if (quotation < 0) {
                tokens.add(token);
            } else if (clause.startsWith("|}", token.end() - 2)) {
                tokens.add(new Token(TokenKind.DOUBLE_QUOTED, quotation, token.end()));
                quotation = -1;
            }
        }
        return tokens;
    }
}
