package dev.hornbook.project.format;

import dev.hornbook.engine.syntax.Lexer;
import dev.hornbook.engine.syntax.Operators;
import dev.hornbook.engine.syntax.ReadResult;
import dev.hornbook.engine.syntax.Token;
import dev.hornbook.engine.term.Dialect;
import dev.hornbook.project.Refusal;
import java.util.List;
import java.util.function.Function;

/** Lays out a file. Only the space between tokens changes, and a clause with a syntax error stays as it is. */
public final class SourceFormatter {
    private static final int MAX_BLANK_LINES = 2;
    private static final int TAB = 8;

    private final String text;
    private final Dialect dialect;
    private final String newline;
    private final StringBuilder out = new StringBuilder();

    private SourceFormatter(String text, Dialect dialect) {
        this.text = text;
        this.dialect = dialect;
        newline = text.contains("\r\n") ? "\r\n" : text.contains("\r") && !text.contains("\n") ? "\r" : "\n";
    }

    /**
     * The formatted text, once it has been read back and found to hold the same terms and tokens.
     *
     * @param operators those that the text uses, for spacing
     * @param reader reads a whole text as loading it would
     */
    public static String format(
            String text, Dialect dialect, Operators operators, Function<String, List<ReadResult>> reader)
            throws Refusal {
        List<ReadResult> before = reader.apply(text);
        String formatted = new SourceFormatter(text, dialect).layOut(before, operators);
        if (!meaning(before).equals(meaning(reader.apply(formatted)))
                || !spelling(text, dialect).equals(spelling(formatted, dialect))) {
            boolean damaged = before.stream().anyMatch(ReadResult.Failure.class::isInstance);
            throw new Refusal("The file was left as it is, because it would not read the same after formatting."
                    + (damaged ? " Mend its syntax errors first." : ""));
        }
        return formatted;
    }

    private static List<Object> meaning(List<ReadResult> results) {
        return results.stream()
                .<Object>map(result -> result instanceof ReadResult.Clause clause ? clause.term() : "error")
                .toList();
    }

    private static List<String> spelling(String text, Dialect dialect) {
        return Lexer.tokens(text, dialect).stream()
                .map(token -> text.substring(token.start(), token.end()))
                .toList();
    }

    private String layOut(List<ReadResult> results, Operators operators) {
        int done = 0;
        boolean damaged = false;
        for (ReadResult result : results) {
            if (result instanceof ReadResult.Clause clause) {
                between(done, clause.span().start(), damaged);
                out.append(new ClauseLayout(clause.span().text(), dialect, operators, newline).text());
                done = clause.span().end();
            }
            damaged = result instanceof ReadResult.Failure;
        }
        between(done, text.length(), damaged);
        return out.toString();
    }

    private void between(int start, int end, boolean damaged) {
        String gap = text.substring(start, end);
        if (damaged || gap.indexOf(0x1A) >= 0) {
            out.append(gap);
            return;
        }
        int done = 0;
        for (Token comment : Lexer.tokens(gap, dialect)) {
            String space = gap.substring(done, comment.start());
            int breaks = lineBreaks(space);
            if (breaks == 0 && gap.startsWith("%", comment.start())) {
                space = beforeComment(space, column(text, start + comment.start()), out);
            }
            out.append(
                    out.isEmpty() ? "" : breaks == 0 ? space : newline.repeat(Math.min(breaks, MAX_BLANK_LINES + 1)));
            // An indented comment may continue the one that trails the line above, so it keeps its column.
            out.append(
                    breaks == 0 ? "" : space.substring(Math.max(space.lastIndexOf('\n'), space.lastIndexOf('\r')) + 1));
            out.append(gap, comment.start(), comment.end());
            done = comment.end();
        }
        if (!out.isEmpty()) {
            int breaks = end == text.length() ? 1 : Math.max(1, lineBreaks(gap.substring(done)));
            out.append(newline.repeat(Math.min(breaks, MAX_BLANK_LINES + 1)));
        }
    }

    /** A comment that was set off from its code keeps its column, so that a column of comments stays one. */
    static String beforeComment(String space, int column, CharSequence written) {
        if (space.isEmpty() || space.equals(" ")) {
            return space;
        }
        int gap = column - column(written, written.length());
        // Where a line was broken up, the old column is far from the code.
        return " ".repeat(gap < 2 || gap > column(space, space.length()) + 2 * TAB ? 2 : gap);
    }

    /** Counted from 0, as a terminal would show it. */
    static int column(CharSequence text, int offset) {
        int start = offset;
        while (start > 0 && text.charAt(start - 1) != '\n' && text.charAt(start - 1) != '\r') {
            start--;
        }
        int column = 0;
        for (int i = start; i < offset; i++) {
            column += text.charAt(i) == '\t' ? TAB - column % TAB : 1;
        }
        return column;
    }

    static int lineBreaks(String space) {
        int count = 0;
        for (int i = 0; i < space.length(); i++) {
            if (space.charAt(i) == '\n' || (space.charAt(i) == '\r' && !space.startsWith("\n", i + 1))) {
                count++;
            }
        }
        return count;
    }
}
