package dev.hornbook.engine.syntax;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The tokens of one clause, without comments, in arrays that are used again for the next clause. */
final class ClauseTokens {
    private static final int FIRST_ROOM = 12;

    TokenKind[] kinds = new TokenKind[FIRST_ROOM];
    int[] starts = new int[FIRST_ROOM];
    int[] ends = new int[FIRST_ROOM];
    long[] smalls = new long[FIRST_ROOM];

    @Nullable
    Object[] values = new Object[FIRST_ROOM];

    int count;
    /** The first token that is not one. */
    @Nullable
    Fault fault;

    /** Reads up to a full stop or the end of the text, which is then the last token. */
    void fill(Lexer lexer, Text text) {
        count = 0;
        fault = null;
        while (true) {
            TokenKind kind = lexer.scan();
            if (kind == TokenKind.COMMENT) {
                continue;
            }
            if (count == kinds.length) {
                grow();
            }
            if (lexer.value instanceof Fault found) {
                fault = fault == null ? found : fault;
                kind = endsClause(lexer, text, found) ? TokenKind.END : kind;
            }
            kinds[count] = kind;
            starts[count] = lexer.start;
            ends[count] = lexer.end;
            smalls[count] = lexer.small;
            values[count++] = lexer.value;
            if (kind == TokenKind.END || kind == TokenKind.END_OF_TEXT) {
                return;
            }
        }
    }

    /** A bad token that hides the clause's full stop must not cost the next clause too. */
    private static boolean endsClause(Lexer lexer, Text text, Fault fault) {
        return Characters.replacement(text.raw(lexer.start)) == '.'
                || (fault.code.equals("end_of_file_in_quoted")
                        && text.slice(lexer.start, lexer.end).stripTrailing().endsWith("."));
    }

    String text(int index) {
        return (String) Objects.requireNonNull(values[index]);
    }

    boolean isName(int index) {
        return kinds[index] == TokenKind.NAME || kinds[index] == TokenKind.QUOTED_NAME;
    }

    /** Whether an opening parenthesis follows the token with nothing between. */
    boolean opensArguments(int index) {
        return kinds[index + 1] == TokenKind.OPEN && starts[index + 1] == ends[index];
    }

    /** Whether a token of some kind follows this one with nothing between. */
    boolean touches(int index, TokenKind kind) {
        return kinds[index + 1] == kind && starts[index + 1] == ends[index];
    }

    boolean isName(int index, String name) {
        return kinds[index] == TokenKind.NAME && text(index).equals(name);
    }

    boolean startsTerm(int index) {
        return switch (kinds[index]) {
            case CLOSE, CLOSE_LIST, CLOSE_CURLY, COMMA, BAR, END, END_OF_TEXT -> false;
            default -> true;
        };
    }

    private void grow() {
        int size = count * 2;
        kinds = Arrays.copyOf(kinds, size);
        starts = Arrays.copyOf(starts, size);
        ends = Arrays.copyOf(ends, size);
        smalls = Arrays.copyOf(smalls, size);
        values = Arrays.copyOf(values, size);
    }
}
