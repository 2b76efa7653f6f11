package dev.hornbook.project.files;

import dev.hornbook.engine.syntax.decode.SourceDecoder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A text as it stood on disk, with all that is needed to write it back in the same form: encoding, byte-order mark
 * and line ends. Immutable.
 */
public final class TextFile {
    /** The size of the largest file that opens. */
    public static final int MOST_BYTES = 16 << 20;

    private static final String MARK = "\uFEFF";
    private static final int SNIFFED_BYTES = 8192;

    private final Charset charset;
    private final boolean marked;
    private final LineEnds lines;

    private TextFile(Charset charset, String raw) {
        this.charset = charset;
        marked = raw.startsWith(MARK);
        lines = new LineEnds(marked ? raw.substring(1) : raw);
    }

    /** The form of a file that does not exist yet. */
    public static TextFile empty() {
        return of("");
    }

    /** A text that did not come from a file. */
    public static TextFile of(String text) {
        return new TextFile(StandardCharsets.UTF_8, text);
    }

    /** Reads a file. {@code preferred} is the encoding for a file that does not tell its own. */
    public static TextFile read(Path path, @Nullable Charset preferred) throws FileProblem {
        try {
            if (Files.exists(path) && !Files.isRegularFile(path)) {
                throw new FileProblem("open", path, "it is not an ordinary file");
            } else if (Files.size(path) > MOST_BYTES) {
                throw new FileProblem("open", path, "it is larger than " + (MOST_BYTES >> 20) + " MB");
            }
            try (InputStream in = Files.newInputStream(path)) {
                return decode(path, in.readNBytes(MOST_BYTES), preferred);
            }
        } catch (IOException e) {
            throw FileProblem.of("open", path, e);
        }
    }

    private static TextFile decode(Path path, byte[] bytes, @Nullable Charset preferred) throws FileProblem {
        Charset charset = SourceDecoder.decode(bytes, preferred == null ? null : preferred.name())
                .charset();
        String raw = new String(bytes, charset);
        if (!charset.canEncode() || !Arrays.equals(raw.getBytes(charset), bytes)) {
            // Latin-1 maps every byte to a character and back, so a wrong guess loses nothing.
            charset = StandardCharsets.ISO_8859_1;
            raw = new String(bytes, charset);
        }
        if (raw.lastIndexOf(0, SNIFFED_BYTES) >= 0) {
            throw new FileProblem("open", path, "it is a binary file, not text");
        }
        return new TextFile(charset, raw);
    }

    /** The text, with every line ending in LF. */
    public String text() {
        return lines.text();
    }

    public Charset charset() {
        return charset;
    }

    /** Such as {@code UTF-8} or {@code UTF-16LE with BOM}. */
    public String encodingLabel() {
        return charset.name() + (marked ? " with BOM" : "");
    }

    /** {@code LF}, {@code CRLF}, {@code CR} or {@code Mixed}. */
    public String lineEndLabel() {
        return lines.label();
    }

    /** The same text, to be saved as UTF-8 from now on. */
    public TextFile asUtf8() {
        return new TextFile(StandardCharsets.UTF_8, lines.restore(text()));
    }

    /** Writes {@code edited}, whose lines end in LF, in this file's form. If it fails, the file is as it was. */
    public TextFile save(Path path, String edited) throws FileProblem {
        String raw = (marked ? MARK : "") + lines.restore(edited);
        if (!charset.newEncoder().canEncode(raw)) {
            throw unencodable(path, edited);
        }
        AtomicWrite.write(path, raw.getBytes(charset));
        return new TextFile(charset, raw);
    }

    private FileProblem unencodable(Path path, String edited) {
        CharsetEncoder encoder = charset.newEncoder();
        int line = 1;
        for (int code : edited.codePoints().toArray()) {
            String character = Character.toString(code);
            if (!encoder.canEncode(character)) {
                String reason = "its encoding, %s, cannot hold the character %s (U+%04X) on line %d";
                return new FileProblem("save", path, reason.formatted(charset.name(), character, code, line));
            }
            line += code == '\n' ? 1 : 0;
        }
        return new FileProblem("save", path, "its encoding, " + charset.name() + ", cannot hold the text");
    }
}
