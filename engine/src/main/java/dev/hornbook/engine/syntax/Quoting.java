package dev.hornbook.engine.syntax;

import java.util.Locale;

/** Writes atoms and strings so that they read back. */
public final class Quoting {
    private Quoting() {}

    /** The atom as {@code writeq/1} writes it. */
    public static String atom(String name) {
        return needsQuotes(name) ? quote(name, '\'', false, false) : name;
    }

    public static boolean needsQuotes(String name) {
        if (name.isEmpty()) {
            return true;
        }
        int first = name.codePointAt(0);
        boolean word = Characters.startsName(first);
        if (!word && !Characters.isSymbol(first)) {
            boolean solo = first > 127
                    && name.length() == Character.charCount(first)
                    && Characters.isPrintable(first)
                    && !Characters.startsVariable(first)
                    && Characters.replacement(first) != '.';
            return !(solo || name.equals("[]") || name.equals("{}") || name.equals("!") || name.equals(";"));
        }
        int i = Character.charCount(first);
        while (i < name.length()) {
            int c = name.codePointAt(i);
            if (word ? !Characters.isAlphanumeric(c) : !Characters.isSymbol(c)) {
                return true;
            }
            i += Character.charCount(c);
        }
        return !word && (name.equals(".") || name.startsWith("/*"));
    }

    public static String quote(String text, char quote, boolean iso, boolean unicodeEscapes) {
        StringBuilder out = new StringBuilder(text.length() + 2).append(quote);
        int i = 0;
        while (i < text.length()) {
            int c = text.codePointAt(i);
            i += Character.charCount(c);
            if (c == quote || c == '\\') {
                out.append(iso ? (char) c : '\\').append((char) c);
            } else if (Characters.isPrintable(c)) {
                out.appendCodePoint(c);
            } else if (c >= 7 && c <= '\r') {
                out.append('\\').append("abtnvfr".charAt(c - 7));
            } else if (iso) {
                out.append('\\').append(Integer.toOctalString(c)).append('\\');
            } else {
                out.append(escape(c, unicodeEscapes));
            }
        }
        return out.append(quote).toString();
    }

    /** A character in hexadecimal: with a closing backslash, or with four or eight digits. */
    public static String escape(int code, boolean unicode) {
        String hex = Integer.toHexString(code).toUpperCase(Locale.ROOT);
        int width = code > 0xFFFF ? 8 : 4;
        return unicode ? "\\" + (width == 8 ? 'U' : 'u') + "0".repeat(width - hex.length()) + hex : "\\x" + hex + "\\";
    }
}
