package dev.hornbook.engine.syntax.decode;

import dev.hornbook.engine.syntax.Operators;
import dev.hornbook.engine.syntax.Parser;
import dev.hornbook.engine.syntax.ReadOptions;
import dev.hornbook.engine.syntax.ReadResult;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Dialect;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Source;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Turns a source file's bytes into text. */
public final class SourceDecoder {
    private static final int HEADER_BYTES = 8192;

    private SourceDecoder() {}

    /**
     * The encoding is the first of: a byte-order mark, an {@code encoding} directive, the override, UTF-8 if the bytes
     * fit it, and a guess. An override that names no encoding is a domain error.
     */
    public static DecodedText decode(byte[] bytes, @Nullable String encodingOverride) {
        if (startsWith(bytes, 0xEF, 0xBB, 0xBF)) {
            return decodeAs(bytes, 3, StandardCharsets.UTF_8);
        }
        if (startsWith(bytes, 0xFF, 0xFE) || startsWith(bytes, 0xFE, 0xFF)) {
            return decodeAs(bytes, 2, bytes[0] == -1 ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE);
        }
        Charset declared = declared(bytes);
        if (declared != null) {
            return decodeAs(bytes, 0, declared);
        }
        if (encodingOverride != null) {
            return decodeAs(bytes, 0, charset(encodingOverride));
        }
        Charset guess;
        if (bytes.length >= 4 && (bytes[0] == 0) != (bytes[1] == 0) && (bytes[0] == 0 ? bytes[2] : bytes[3]) == 0) {
            guess = bytes[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
        } else {
            DecodedText unicode = decodeAs(bytes, 0, StandardCharsets.UTF_8);
            if (unicode.note() == null) {
                return unicode;
            }
            guess = EncodingGuess.of(bytes);
            if (guess.equals(StandardCharsets.UTF_8)) {
                return unicode;
            }
        }
        DecodedText decoded = decodeAs(bytes, 0, guess);
        String note = "This file is not UTF-8 and was read as " + guess.name()
                + ". If that is wrong, name its encoding with --encoding, in hornbook.toml or with :- encoding(Name).";
        return new DecodedText(
                decoded.text(), guess, false, decoded.note() == null ? note : note + " " + decoded.note());
    }

    /** The character set for a Prolog name such as {@code iso_latin_1} or a Java name; else a domain error. */
    public static Charset charset(String name) {
        Charset charset = find(name);
        if (charset == null) {
            throw PrologError.domain("encoding", new Atom(name));
        }
        return charset;
    }

    private static @Nullable Charset find(String name) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "utf8", "utf-8", "text", "default" -> StandardCharsets.UTF_8;
            case "iso_latin_1", "octet" -> StandardCharsets.ISO_8859_1;
            case "ascii" -> StandardCharsets.US_ASCII;
            case "unicode_be", "utf16be" -> StandardCharsets.UTF_16BE;
            case "unicode_le", "utf16le" -> StandardCharsets.UTF_16LE;
            default -> {
                Charset exact = javaCharset(name);
                yield exact != null ? exact : javaCharset(name.replace('_', '-'));
            }
        };
    }

    private static @Nullable Charset javaCharset(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException unknown) {
            return null;
        }
    }

    private static @Nullable Charset declared(byte[] bytes) {
        String header = new String(bytes, 0, Math.min(bytes.length, HEADER_BYTES), StandardCharsets.ISO_8859_1);
        if (!header.contains("encoding(")) {
            return null;
        }
        Parser parser = new Parser(new Source("header", header));
        ReadOptions options = ReadOptions.of(Dialect.SWI, Operators.standard(Dialect.SWI));
        for (ReadResult read = parser.next(options); !(read instanceof ReadResult.End); read = parser.next(options)) {
            if (read instanceof ReadResult.Clause clause
                    && clause.term().is(":-", 1)
                    && clause.term().arg(0).is("encoding", 1)
                    && clause.term().arg(0).arg(0) instanceof Atom name) {
                return find(name.name());
            }
        }
        return null;
    }

    private static DecodedText decodeAs(byte[] bytes, int skip, Charset charset) {
        String text = new String(bytes, skip, bytes.length - skip, charset);
        String note = null;
        int damage = text.indexOf(0xFFFD);
        if (damage >= 0 && !fits(ByteBuffer.wrap(bytes, skip, bytes.length - skip), charset)) {
            note = "Some bytes, first on line " + new Source("", text).line(damage) + ", are not valid "
                    + charset.name()
                    + " and were replaced by U+FFFD. Name the file's encoding with --encoding or :- encoding(Name).";
        }
        return new DecodedText(text, charset, skip > 0, note);
    }

    private static boolean fits(ByteBuffer bytes, Charset charset) {
        try {
            charset.newDecoder().decode(bytes);
            return true;
        } catch (CharacterCodingException malformed) {
            return false;
        }
    }

    private static boolean startsWith(byte[] bytes, int... mark) {
        for (int i = 0; i < mark.length; i++) {
            if (i >= bytes.length || bytes[i] != (byte) mark[i]) {
                return false;
            }
        }
        return true;
    }
}
