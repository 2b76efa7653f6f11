package dev.hornbook.engine.syntax;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Scans quoted text and escape sequences. */
final class QuotedScanner {
    /** The result of an escape sequence that stands for no character. */
    static final int NOTHING = -1;

    private final Text text;
    private final boolean iso;

    boolean escapes = true;
    /** The offset after what was scanned last. */
    int position;
    /** The first thing wrong with what was scanned last. */
    @Nullable
    Fault fault;
    /** For each kind of quote, an offset from which it is known not to close; keeps scanning linear. */
    private final int[] unclosedFrom = {Integer.MAX_VALUE, Integer.MAX_VALUE, Integer.MAX_VALUE};

    QuotedScanner(Text text, boolean iso) {
        this.text = text;
        this.iso = iso;
    }

    void restart() {
        Arrays.fill(unclosedFrom, Integer.MAX_VALUE);
    }

    /** The content of the quoted text that opens at {@code start}. */
    String quoted(int start, int quote) {
        fault = null;
        int plain = text.skip(start + 1, Text.IN_QUOTES);
        int c = text.raw(plain);
        while (c >= ' ' && c != quote && c != '\\' && c != 127) {
            c = text.raw(++plain);
        }
        if (c == quote && text.raw(plain + 1) != quote) {
            position = plain + 1;
            return text.slice(start + 1, plain);
        }
        StringBuilder content = new StringBuilder(text.slice(start + 1, plain));
        position = plain;
        int which = "'\"`".indexOf(quote);
        int lineEnd = -1;
        while (true) {
            plain = text.skip(position, Text.IN_QUOTES);
            content.append(text.slice(position, plain));
            position = plain;
            c = text.raw(position);
            boolean newline = c == '\n' || c == '\r';
            if (lineEnd < 0 && (newline || c < 0)) {
                lineEnd = position;
            }
            if (c < 0 || (newline && (iso || start >= unclosedFrom[which]))) {
                unclosedFrom[which] = Math.min(start, unclosedFrom[which]);
                position = text.isStream() ? position : lineEnd;
                fault = unclosed(start, quote);
                return "";
            }
            if (c == '\\' && escapes) {
                int escaped = escape(position);
                if (escaped != NOTHING) {
                    content.appendCodePoint(escaped);
                }
                continue;
            }
            position++;
            if (c == quote) {
                if (text.raw(position) != quote) {
                    return content.toString();
                }
                position++;
            } else if (iso && (c < ' ' || c == 127)) {
                fail(
                        "illegal_character",
                        "Inside quotes, write the character " + Characters.describe(c) + " as an escape sequence.",
                        position - 1);
            } else if (c == '\r' && text.raw(position) == '\n') {
                continue;
            }
            content.append((char) c);
        }
    }

    static Fault unclosed(int start, int quote) {
        String mark = Character.toString(quote);
        return new Fault(
                "end_of_file_in_quoted",
                "This " + mark + " is never closed. To put a " + mark + " inside quotes, write it twice.",
                start,
                start + 1);
    }

    /** The character that the escape sequence at {@code start} stands for, or {@link #NOTHING}. */
    int escape(int start) {
        int c = text.raw(start + 1);
        position = c < 0 ? start + 1 : start + 2;
        int simple = "abfnrtv\\'\"`es".indexOf(c);
        if (simple >= 0 && !(iso && (c == 'e' || c == 's'))) {
            return "\007\b\f\n\r\t\013\\'\"`\033 ".charAt(simple);
        }
        if (c == '\n' || c == '\r') {
            if (c == '\r' && text.raw(position) == '\n') {
                position++;
            }
            while (!iso && (text.raw(position) == ' ' || text.raw(position) == '\t')) {
                position++;
            }
            return NOTHING;
        }
        if (c == 'x' && Characters.digit(text.raw(position)) < 16) {
            return numeric(start, 16, 0);
        }
        if (Characters.digit(c) < 8) {
            position--;
            return numeric(start, 8, 0);
        }
        if (!iso && (c == 'u' || c == 'U')) {
            return numeric(start, 16, c == 'u' ? 4 : 8);
        }
        if (!iso && c == 'c') {
            while (Characters.isLayout(text.raw(position))) {
                position++;
            }
            return NOTHING;
        }
        return fail(
                "undefined_char_escape",
                text.slice(start, position) + " is not an escape sequence. For a backslash itself, write \\\\.",
                start);
    }

    private int numeric(int start, int base, int width) {
        long code = 0;
        int count = 0;
        while ((width == 0 || count < width) && Characters.digit(text.raw(position)) < base) {
            code = Math.min(code * base + Characters.digit(text.raw(position++)), Integer.MAX_VALUE);
            count++;
        }
        if (count < width) {
            return fail(
                    "undefined_char_escape",
                    "This escape sequence needs " + width + " hexadecimal digits. For a backslash itself, write \\\\.",
                    start);
        }
        if (width == 0 && text.raw(position) == '\\') {
            position++;
        } else if (iso) {
            return fail("undefined_char_escape", "A character code must end with a backslash, as in \\x41\\.", start);
        }
        if (code > Character.MAX_CODE_POINT) {
            return fail("illegal_character_code", "No character has this code.", start);
        }
        return (int) code;
    }

    private int fail(String code, String message, int start) {
        if (fault == null) {
            fault = new Fault(code, message, start, position);
        }
        return NOTHING;
    }
}
