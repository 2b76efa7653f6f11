package dev.hornbook.engine.syntax;

import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The characters under the lexer: a whole text, or as much of a stream as has been asked for. */
final class Text {
    /** Classes of characters, as bits. Most text is read before HotSpot has compiled the lexer, so runs are skipped without calls. */
    static final int IN_LINE = 1;

    static final int IN_COMMENT = 2;
    static final int IN_QUOTES = 4;
    private static final int ALPHANUMERIC = 8;
    private static final int LAYOUT = 16;
    /** More than the lexer looks ahead. */
    private static final int CAUTION = 4;

    private static final byte[] CLASSES = classes();

    private final @Nullable CharInput input;
    private char[] chars;
    private int length;
    // The last character of a stream's text has been peeked at but not consumed.
    private boolean peeked;
    private boolean exhausted;

    // A stream's clause can end only shortly after a dot or its lookalike. Up to here its characters are fetched
    // singly.
    private int cautiousUntil;
    private @Nullable Map<Integer, Integer> conversion;
    // Names repeat, so a small cache saves making and hashing most of them. A short text has none.
    private final @Nullable String[] names;
    private final int[] hashes;
    private final char[][] spellings;

    Text(String text) {
        input = null;
        chars = text.toCharArray();
        length = text.endsWith("\u001a") ? chars.length - 1 : chars.length;
        names = new String[length > 4096 ? 2048 : length > 256 ? 32 : 0];
        hashes = new int[names.length];
        spellings = new char[names.length][];
    }

    Text(CharInput input) {
        this.input = input;
        chars = new char[128];
        names = new String[128];
        hashes = new int[names.length];
        spellings = new char[names.length][];
    }

    /** Begins the next clause of a stream at offset 0. */
    void restart() {
        length = 0;
        peeked = false;
        exhausted = false;
        cautiousUntil = 0;
    }

    void convert(Map<Integer, Integer> table) {
        conversion = table.isEmpty() ? null : table;
    }

    boolean isStream() {
        return input != null;
    }

    /** The UTF-16 unit at an offset as it is written, or -1. */
    int raw(int offset) {
        return offset < length ? chars[offset] : fetch(offset);
    }

    /** The UTF-16 unit at an offset after character conversion, or -1. */
    int at(int offset) {
        int c = offset < length ? chars[offset] : fetch(offset);
        return conversion == null ? c : conversion.getOrDefault(c, c);
    }

    int codePoint(int offset) {
        return widen(at(offset), offset);
    }

    int rawCodePoint(int offset) {
        return widen(raw(offset), offset);
    }

    private int widen(int c, int offset) {
        if (c >= 0xD800 && c < 0xDC00 && Character.isLowSurrogate((char) raw(offset + 1))) {
            return Character.toCodePoint((char) c, chars[offset + 1]);
        }
        return c;
    }

    boolean startsWith(String word, int offset) {
        for (int i = 0; i < word.length(); i++) {
            if (at(offset + i) != word.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    /** The offset after the letters, digits and underscores that begin at {@code offset}. */
    int skipAlphanumerics(int offset) {
        int end = conversion == null ? skip(offset, ALPHANUMERIC) : offset;
        while (true) {
            int c = at(end);
            if (c >= 0xD800) {
                c = widen(c, end);
            }
            if (!Characters.isAlphanumeric(c)) {
                return end;
            }
            end += c > 0xFFFF ? 2 : 1;
        }
    }

    /** The offset after the characters of some classes. It may stop early: at any outside ASCII, or where a stream has got to. */
    int skip(int offset, int classes) {
        char[] all = chars;
        int end = offset;
        while (end < length && all[end] < CLASSES.length && (CLASSES[all[end]] & classes) != 0) {
            end++;
        }
        return end;
    }

    /** The same for layout. */
    int skipLayout(int offset) {
        return conversion == null ? skip(offset, LAYOUT) : offset;
    }

    private static byte[] classes() {
        byte[] classes = new byte[128];
        for (int c = 0; c < classes.length; c++) {
            classes[c] = (byte) ((Characters.isAlphanumeric(c) ? ALPHANUMERIC : 0)
                    | (Characters.isLayout(c) ? LAYOUT : 0)
                    | (c != '\n' && c != '\r' ? IN_LINE : 0)
                    | (c != '*' && c != '/' ? IN_COMMENT : 0)
                    | (c >= ' ' && c < 127 && "'\"`\\".indexOf(c) < 0 ? IN_QUOTES : 0));
        }
        return classes;
    }

    String name(int start, int end) {
        if (conversion != null) {
            StringBuilder converted = new StringBuilder();
            for (int i = start; i < end; i++) {
                converted.appendCodePoint(at(i));
            }
            return converted.toString();
        } else if (names.length == 0) {
            return slice(start, end);
        }
        int hash = 0;
        for (int i = start; i < end; i++) {
            hash = 31 * hash + chars[i];
        }
        int slot = (hash ^ (hash >>> 11)) & (names.length - 1);
        String known = names[slot];
        if (known != null && hashes[slot] == hash && repeats(spellings[slot], start, end)) {
            return known;
        }
        String name = slice(start, end);
        names[slot] = name;
        hashes[slot] = hash;
        spellings[slot] = Arrays.copyOfRange(chars, start, end);
        return name;
    }

    private boolean repeats(char[] spelling, int start, int end) {
        int at = 0;
        while (at < spelling.length && start + at < end && spelling[at] == chars[start + at]) {
            at++;
        }
        return at == spelling.length && start + at == end;
    }

    String slice(int start, int end) {
        return new String(chars, start, end - start);
    }

    /** Takes a stream's text up to {@code end}, leaving a character that was only peeked at in the stream. */
    String take(int end) {
        if (input != null && peeked && end >= length) {
            input.read();
            peeked = false;
        }
        return slice(0, Math.min(end, length));
    }

    private int fetch(int offset) {
        while (input != null && !exhausted && offset >= length) {
            if (peeked) {
                input.read();
                peeked = false;
            }
            if (length >= cautiousUntil && conversion == null) {
                length = input.readBeforeDot(chars, length);
                if (offset < length) {
                    break;
                }
            }
            int c = input.peek();
            exhausted = c < 0;
            peeked = !exhausted;
            if (peeked) {
                if (length + 2 > chars.length) {
                    chars = Arrays.copyOf(chars, chars.length * 2);
                }
                length += Character.toChars(c, chars, length);
                cautiousUntil = c == '.' || c >= CLASSES.length ? length + CAUTION : cautiousUntil;
            }
        }
        return offset < length ? chars[offset] : -1;
    }
}
