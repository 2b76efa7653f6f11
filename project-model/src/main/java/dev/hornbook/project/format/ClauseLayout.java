package dev.hornbook.project.format;

import dev.hornbook.engine.syntax.Characters;
import dev.hornbook.engine.syntax.Operator;
import dev.hornbook.engine.syntax.Operators;
import dev.hornbook.engine.syntax.TokenKind;
import dev.hornbook.engine.term.Dialect;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/**
 * Lays out one clause: a goal a line, and alternatives under their parenthesis. Inside a goal the author's line breaks
 * stay and are aligned with their bracket. Tokens that touch are parted only where that cannot change their meaning.
 */
final class ClauseLayout {
    static final int STEP = 4;
    /** Keeps the text of a very deep term linear in its size. */
    private static final int MAX_INDENT = 200;

    /** An open bracket, or the clause itself. A level of goals has one on each line. */
    private static final class Level {
        boolean goals;
        /** The column of the closing bracket and of the separators between alternatives. */
        int outer;

        int inner;
        /** Whether the brackets keep the space just inside them. */
        boolean padded;
        /** Whether comparisons and control get a space on both sides, as they do outside arguments and lists. */
        boolean loose = true;
        /** Whether a block of goals has just ended as an argument, so that the next argument begins a line. */
        boolean afterBlock;
    }

    private final List<ClauseShape.Piece> pieces;
    private final Operators operators;
    private final String newline;
    private final StringBuilder out = new StringBuilder();
    private final Deque<Level> levels = new ArrayDeque<>(List.of(new Level()));
    private final boolean fact;
    private int column;
    private int lineIndent;

    ClauseLayout(String clause, Dialect dialect, Operators operators, String newline) {
        pieces = ClauseShape.of(clause, dialect, operators);
        fact = pieces.stream().noneMatch(piece -> piece.isNeck() || piece.text.equals(":-"));
        this.operators = operators;
        this.newline = newline;
    }

    String text() {
        // The heads of a CHR rule stand under each other.
        levels.element().inner = pieces.stream().anyMatch(piece -> piece.arrow)
                        && !pieces.get(1).text.equals("@")
                ? 0
                : STEP;
        for (int i = 0; i < pieces.size(); i++) {
            ClauseShape.Piece piece = pieces.get(i);
            if (i > 0) {
                separate(i);
            }
            emit(piece.text);
            if (piece.opens()) {
                levels.push(open(i));
            } else if (piece.closes() && levels.size() > 1) {
                boolean block = levels.pop().goals;
                levels.element().afterBlock = block;
            } else if (piece.isNeck() && levels.size() == 1) {
                beginBody(i);
            } else if (i == 1 && pieces.get(0).text.equals(":-") && operators.prefix(piece.text) != null) {
                levels.element().inner = pieces.get(2).beginsLine() ? STEP : column + 1;
            }
        }
        return out.toString();
    }

    /** A single goal stays beside its head if it was written there; alternatives stand as they would in parentheses. */
    private void beginBody(int neck) {
        Level body = levels.element();
        body.inner = Math.max(body.inner, STEP);
        boolean simple = true;
        for (int i = neck + 1; i < pieces.size() - 1; i++) {
            ClauseShape.Piece piece = pieces.get(i);
            if (piece.isBranch()) {
                body.outer = STEP;
                body.inner = 2 * STEP;
            }
            // A CHR rule is read as a whole, so it stays on one line if it was written so.
            simple &= !piece.isBranch()
                    && (piece.kind != TokenKind.COMMA || pieces.get(neck).arrow)
                    && !piece.beginsLine()
                    && piece.comments.isEmpty()
                    && !piece.multiline
                    && !(piece.groups && piece.hasBranches);
            i = piece.opens() ? Math.max(i, piece.closer) : i;
        }
        body.goals |= !simple;
    }

    private Level open(int index) {
        ClauseShape.Piece bracket = pieces.get(index);
        ClauseShape.Piece first = pieces.get(index + 1);
        Level level = new Level();
        level.goals = isBlock(index);
        level.loose = bracket.groups;
        level.outer = column - 1;
        if (level.goals) {
            level.inner = level.outer + (bracket.hasBranches ? STEP : 2);
        } else if (first.beginsLine() || (!first.comments.isEmpty() && bracket.multiline)) {
            level.outer = lineIndent;
            level.inner = lineIndent + STEP;
        } else {
            level.padded = !first.space.isEmpty() && (bracket.multiline || bracket.kind == TokenKind.OPEN_CURLY);
            level.inner = column + (level.padded ? 1 : 0);
        }
        return level;
    }

    /** Whether a parenthesis groups goals: it has alternatives where a goal stands, or the author spread it out. */
    private boolean isBlock(int index) {
        ClauseShape.Piece bracket = pieces.get(index);
        if (index == 0 || bracket.kind != TokenKind.OPEN || !bracket.hasSeparator) {
            return false;
        }
        ClauseShape.Piece before = pieces.get(index - 1);
        boolean negated = before.text.equals("\\+") && !bracket.space.isEmpty();
        boolean goalStart = before.kind == TokenKind.COMMA
                || before.isBranch()
                || before.isNeck()
                || before.opens()
                || negated
                || (index == 1 && before.text.equals(":-"));
        return goalStart && (bracket.multiline || (levels.element().goals && bracket.hasBranches));
    }

    private void separate(int index) {
        ClauseShape.Piece before = pieces.get(index - 1);
        ClauseShape.Piece piece = pieces.get(index);
        Level level = levels.element();
        boolean besideBlock = !level.goals && before.kind == TokenKind.COMMA && (level.afterBlock || isBlock(index));
        level.afterBlock &= piece.kind == TokenKind.COMMA;
        boolean afterBranch = level.goals && before.isBranch();
        boolean atOuter =
                piece.closes() || (level.goals && piece.isBranch()) || (piece.kind == TokenKind.BAR && level.padded);
        boolean goalStart = level.goals
                && (before.kind == TokenKind.COMMA
                        || before.endsGuard
                        || before.isNeck()
                        || before.opens()
                        || afterBranch);
        int indent = atOuter ? level.outer : level.goals && !goalStart ? level.inner + STEP : level.inner;
        boolean forced = comments(piece, goalStart || atOuter ? level.inner : indent);
        boolean tight = piece.kind == TokenKind.COMMA || piece.kind == TokenKind.END;
        if (!forced && goalStart && (afterBranch || before.opens())) {
            emit(" ".repeat(Math.max(1, Math.min(level.inner - column, STEP))));
        } else if (forced
                || goalStart
                || besideBlock
                || (level.goals && atOuter)
                || (piece.beginsLine() && !tight && !piece.endsGuard && !(piece.isNeck() && levels.size() == 1))) {
            breakLine(indent, SourceFormatter.lineBreaks(piece.space) > 1);
        } else if (wantsSpace(before, piece, level)) {
            // Facts that the author has set in columns stay a table.
            boolean table = fact && before.kind == TokenKind.COMMA && piece.space.matches(" +");
            emit(table ? piece.space : " ");
        }
    }

    private boolean wantsSpace(ClauseShape.Piece before, ClauseShape.Piece piece, Level level) {
        if (piece.kind == TokenKind.END) {
            return Characters.isSymbol(out.codePointBefore(out.length()));
        }
        if (!piece.comments.isEmpty()) {
            return !piece.space.isEmpty();
        }
        if (piece.kind == TokenKind.COMMA) {
            return false;
        }
        if (before.opens() || piece.closes()) {
            return level.padded;
        }
        return before.kind == TokenKind.COMMA
                || before.endsGuard
                || piece.endsGuard
                || !piece.space.isEmpty()
                || (level.loose && (isLoose(before) || isLoose(piece)))
                || (before.text.equals("\\+") && Characters.isAlphanumeric(piece.text.codePointAt(0)))
                || (out.length() == 2
                        && (before.text.equals(":-") || before.text.equals("?-"))
                        && piece.kind != TokenKind.OPEN);
    }

    /** Operators from the comparisons upwards get a space on both sides. */
    private boolean isLoose(ClauseShape.Piece piece) {
        Operator operator = piece.infix ? operators.infix(piece.text) : null;
        return operator != null && operator.priority() >= 700;
    }

    /** Writes the comments before a token, and tells whether the token must then begin a line. */
    private boolean comments(ClauseShape.Piece piece, int indent) {
        for (ClauseShape.Piece comment : piece.comments) {
            if (comment.beginsLine()) {
                breakLine(indent, SourceFormatter.lineBreaks(comment.space) > 1);
            } else {
                emit(
                        comment.text.startsWith("%")
                                ? SourceFormatter.beforeComment(comment.space, comment.column, out)
                                : comment.space);
            }
            emit(comment.text);
        }
        return !piece.comments.isEmpty() && piece.beginsLine();
    }

    private void breakLine(int indent, boolean blankLine) {
        out.append(newline.repeat(blankLine ? 2 : 1));
        lineIndent = Math.min(indent, MAX_INDENT);
        column = 0;
        emit(" ".repeat(lineIndent));
    }

    private void emit(String text) {
        out.append(text);
        int lineStart = Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r')) + 1;
        column = (lineStart > 0 ? 0 : column) + text.codePointCount(lineStart, text.length());
    }
}
