package dev.hornbook.engine.syntax;

import java.util.Locale;

/** The classes of characters in Prolog text. Each test takes a code point, or -1 for the end of the text. */
public final class Characters {
    private static final String LOOKALIKES = "。、“”„‘’‚´–—−「」『』【】";
    private static final String MEANT = ".,\"\"\"''''---\"\"\"\"[]";

    private Characters() {}

    /** Whether the character can go on a name or a variable. */
    public static boolean isAlphanumeric(int c) {
        if (c < 128) {
            return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || isDigit(c) || c == '_';
        }
        return Character.isUnicodeIdentifierPart(c) && !Character.isIdentifierIgnorable(c);
    }

    public static boolean startsVariable(int c) {
        return c < 128 ? c == '_' || (c >= 'A' && c <= 'Z') : Character.isUpperCase(c) && isAlphanumeric(c);
    }

    public static boolean startsName(int c) {
        return c < 128 ? c >= 'a' && c <= 'z' : Character.isUnicodeIdentifierStart(c) && !Character.isUpperCase(c);
    }

    /** Whether the character joins with its like into atoms such as {@code =..}. */
    public static boolean isSymbol(int c) {
        if (c < 128) {
            return switch (c) {
                case '+', '-', '*', '/', '\\', '^', '<', '>', '=', '~', ':', '.', '?', '@', '#', '&', '$' -> true;
                default -> false;
            };
        }
        return switch (Character.getType(c)) {
            case Character.MATH_SYMBOL,
                    Character.CURRENCY_SYMBOL,
                    Character.MODIFIER_SYMBOL,
                    Character.OTHER_SYMBOL,
                    Character.DASH_PUNCTUATION,
                    Character.START_PUNCTUATION,
                    Character.END_PUNCTUATION,
                    Character.INITIAL_QUOTE_PUNCTUATION,
                    Character.FINAL_QUOTE_PUNCTUATION,
                    Character.OTHER_PUNCTUATION -> replacement(c) < 0 && !isAlphanumeric(c);
            default -> false;
        };
    }

    /** Non-breaking and zero-width spaces count, because text pasted from slides is full of them. */
    public static boolean isLayout(int c) {
        if (c < 128) {
            return c == ' ' || (c >= '\t' && c <= '\r');
        }
        return Character.isSpaceChar(c) || c == 0x85 || c == 0xFEFF || c == 0x200B;
    }

    /** The ASCII character that a full-width or typographic one stands for, or -1. */
    public static int replacement(int c) {
        if (c >= 0xFF01 && c <= 0xFF5E && !isAlphanumeric(c)) {
            return c - 0xFF01 + '!';
        }
        int index = LOOKALIKES.indexOf(c);
        return index < 0 ? -1 : MEANT.charAt(index);
    }

    public static boolean isDigit(int c) {
        return c >= '0' && c <= '9';
    }

    /** The value of a digit in any base up to 36; 99 for any other character. */
    static int digit(int c) {
        int value = c >= 0 && c < 128 ? Character.digit(c, 36) : -1;
        return value < 0 ? 99 : value;
    }

    static boolean isPrintable(int c) {
        if (c < 128) {
            return c >= ' ' && c < 127;
        }
        return switch (Character.getType(c)) {
            case Character.CONTROL,
                    Character.FORMAT,
                    Character.SURROGATE,
                    Character.PRIVATE_USE,
                    Character.UNASSIGNED,
                    Character.SPACE_SEPARATOR,
                    Character.LINE_SEPARATOR,
                    Character.PARAGRAPH_SEPARATOR -> false;
            default -> true;
        };
    }

    static String describe(int c) {
        String hex = Integer.toHexString(c).toUpperCase(Locale.ROOT);
        String name = Character.getName(c);
        return (isPrintable(c) ? Character.toString(c) + " " : "")
                + "(U+" + "0".repeat(Math.max(0, 4 - hex.length())) + hex
                + (name == null ? "" : ", " + name.toLowerCase(Locale.ROOT)) + ")";
    }
}
