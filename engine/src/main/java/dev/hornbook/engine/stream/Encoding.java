package dev.hornbook.engine.stream;

import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.PrologError;

/** How characters become bytes. */
public enum Encoding {
    OCTET(0xFF),
    ASCII(0x7F),
    ISO_LATIN_1(0xFF),
    UTF8(Character.MAX_CODE_POINT),
    UTF16BE(Character.MAX_CODE_POINT),
    UTF16LE(Character.MAX_CODE_POINT);

    static final int BYTE_ORDER_MARK = 0xFEFF;
    static final int LONGEST = 4;

    private final int greatest;

    Encoding(int greatest) {
        this.greatest = greatest;
    }

    /** The encoding that an {@code encoding(Name)} option means. */
    public static Encoding named(String name) {
        return switch (name) {
            case "octet" -> OCTET;
            case "ascii" -> ASCII;
            case "iso_latin_1", "ISO-8859-1", "iso-8859-1" -> ISO_LATIN_1;
            case "utf8", "text", "default", "UTF-8", "utf-8" -> UTF8;
            case "utf16be", "unicode_be", "UTF-16BE", "utf-16be" -> UTF16BE;
            case "utf16le", "unicode_le", "UTF-16LE", "utf-16le" -> UTF16LE;
            default -> throw PrologError.domain("encoding", new Atom(name));
        };
    }

    /** The last character that it has. */
    public int greatest() {
        return greatest;
    }

    boolean represents(int code) {
        return code <= greatest;
    }

    boolean isWide() {
        return this == UTF16BE || this == UTF16LE;
    }

    /** Stores a character in at most {@link #LONGEST} bytes and returns the index after them. */
    int encode(int code, byte[] into, int at) {
        if (isWide()) {
            return Character.isBmpCodePoint(code)
                    ? encodeUnit(code, into, at)
                    : encodeUnit(
                            Character.lowSurrogate(code), into, encodeUnit(Character.highSurrogate(code), into, at));
        }
        if (this != UTF8 || code < 0x80) {
            into[at] = (byte) code;
            return at + 1;
        }
        int following = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
        into[at] = (byte) ((0xFF80 >> following) | (code >> (6 * following)));
        for (int i = 1; i <= following; i++) {
            into[at + i] = (byte) (0x80 | ((code >> (6 * (following - i))) & 0x3F));
        }
        return at + following + 1;
    }

    private int encodeUnit(int unit, byte[] into, int at) {
        into[at] = (byte) (this == UTF16BE ? unit >> 8 : unit);
        into[at + 1] = (byte) (this == UTF16BE ? unit : unit >> 8);
        return at + 2;
    }
}
