package dev.hornbook.project.analysis.refactoring;

import dev.hornbook.engine.syntax.Characters;
import dev.hornbook.engine.syntax.Lexer;
import dev.hornbook.engine.syntax.TokenKind;
import dev.hornbook.engine.term.Dialect;
import dev.hornbook.engine.term.Span;
import java.util.BitSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The space around code: indentation, the rest of a line, and the gaps that keep tokens apart. Lines end in LF. */
final class Margins {
    private static final int TAB = 8;

    private Margins() {}

    static int lineStart(String text, int offset) {
        return text.lastIndexOf('\n', offset - 1) + 1;
    }

    static boolean beginsLine(String text, int offset) {
        return text.substring(lineStart(text, offset), offset).isBlank();
    }

    /** The space that brings a new line to the column of an offset. */
    static String upTo(String text, int offset) {
        return text.substring(lineStart(text, offset), offset).replaceAll("[^\t]", " ");
    }

    /** The end of the line if only a {@code %} comment follows the offset there; else the offset. */
    static int afterComment(String text, int offset) {
        int end = text.indexOf('\n', offset);
        end = end < 0 ? text.length() : end;
        return text.substring(offset, end).strip().startsWith("%") ? end : offset;
    }

    /** A stretch with the comment that trails it, and with its lines if nothing else is on them. */
    static Span withLines(Span span) {
        String text = span.source().text();
        int end = span.end();
        boolean first = beginsLine(text, span.start());
        end = first ? afterComment(text, end) : end;
        while (text.startsWith(" ", end) || text.startsWith("\t", end)) {
            end++;
        }
        return first && (end == text.length() || text.charAt(end) == '\n')
                ? new Span(span.source(), lineStart(text, span.start()), Math.min(text.length(), end + 1))
                : new Span(span.source(), span.start(), end);
    }

    /** Moves the lines after the first from one margin to another. Lines inside quotes stay as they are. */
    static String shifted(String code, String from, String to, Dialect dialect) {
        if (from.equals(to)) {
            return code;
        }
        BitSet quoted = new BitSet();
        Lexer.tokens(code, dialect).stream()
                .filter(token -> token.kind() != TokenKind.COMMENT)
                .forEach(token -> quoted.set(token.start(), token.end()));
        Matcher margin = Pattern.compile("\n([ \t]*+)(?=.)").matcher(code);
        return margin.replaceAll(line -> quoted.get(line.start())
                ? line.group()
                : "\n" + to + " ".repeat(Math.max(0, width(line.group(1)) - width(from))));
    }

    private static int width(String space) {
        return space.chars().reduce(0, (column, c) -> c == '\t' ? column + TAB - column % TAB : column + 1);
    }

    /** Code for the place of a span, with a space on each side where it would join its neighbour or become its arguments. */
    static String apart(Span span, String code) {
        String text = span.source().text();
        char before = span.start() == 0 ? ' ' : text.charAt(span.start() - 1);
        char after = span.end() == text.length() ? ' ' : text.charAt(span.end());
        char first = code.charAt(0);
        boolean opens = (first == '(' || first == '{')
                && (Characters.isSymbol(before) || Characters.isAlphanumeric(before) || before == ';');
        boolean signs = before == '-' && Characters.isDigit(first);
        return (opens || signs || joins(before, first) ? " " : "")
                + code
                + (joins(code.charAt(code.length() - 1), after) ? " " : "");
    }

    private static boolean joins(char left, char right) {
        return (Characters.isAlphanumeric(left) && Characters.isAlphanumeric(right))
                || (Characters.isSymbol(left) && Characters.isSymbol(right));
    }

    /** A paragraph to put at an offset, with one empty line between it and its neighbours. */
    static String paragraph(String text, int offset, String code) {
        String before = text.substring(Math.max(0, offset - 2), offset);
        String after = text.substring(offset, Math.min(text.length(), offset + 2));
        return (before.isEmpty() || before.equals("\n\n") ? "" : before.endsWith("\n") ? "\n" : "\n\n")
                + code
                + (after.equals("\n") || after.equals("\n\n")
                        ? ""
                        : after.isEmpty() || after.startsWith("\n") ? "\n" : "\n\n");
    }
}
