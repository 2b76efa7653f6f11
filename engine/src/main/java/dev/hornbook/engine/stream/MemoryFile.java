package dev.hornbook.engine.stream;

import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Opaque;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Term;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Bytes in memory that can be opened as a stream, by one stream at a time. */
public final class MemoryFile {
    private byte[] content = new byte[0];
    private int size;
    private Encoding encoding = Encoding.UTF8;
    private boolean readOnly;
    private boolean freed;
    private @Nullable PrologStream stream;

    /** A file that can only be read. */
    public static MemoryFile of(String text) {
        MemoryFile file = new MemoryFile();
        file.replace(text);
        file.readOnly = true;
        return file;
    }

    public Term term() {
        return new Opaque("memory_file", this);
    }

    /** {@code mode} is one of those of {@code open/3}, or {@code insert}. */
    public PrologStream open(String mode, @Nullable Encoding chosen, boolean freeOnClose) {
        boolean reading = mode.equals("read");
        require(reading ? "open" : "modify", !reading);
        encoding = chosen == null ? encoding : chosen;
        size = mode.equals("write") ? 0 : size;
        Access access = new Access(mode.equals("append") ? size : 0, mode.equals("insert"), freeOnClose);
        PrologStream opened = reading
                ? new Input(access)
                : new Output(
                        access,
                        mode.equals("append") ? PrologStream.Mode.APPEND : PrologStream.Mode.WRITE,
                        access.next);
        opened.setBinary(encoding == Encoding.OCTET);
        opened.setEncoding(encoding);
        opened.setRepositionable(true);
        stream = opened;
        return opened;
    }

    /** Its stream, if it is open. */
    public @Nullable PrologStream stream() {
        return stream;
    }

    public int size() {
        return size;
    }

    /** The content as a text in some encoding, by default its own. */
    public String text(@Nullable Encoding chosen) {
        require("read", false);
        return new String(content, 0, size, charset(chosen == null ? encoding : chosen));
    }

    public void replace(String text) {
        require("modify", true);
        if (!charset(encoding).newEncoder().canEncode(text)) {
            throw PrologError.representation("encoding");
        }
        content = text.getBytes(charset(encoding));
        size = content.length;
    }

    public void free() {
        freed = true;
        content = new byte[0];
    }

    private void require(String action, boolean changes) {
        if (freed) {
            throw PrologError.existence("memory_file", term());
        } else if (stream != null || (changes && readOnly)) {
            throw PrologError.of(
                    new Compound("permission_error", new Atom(action), new Atom("memory_file"), term()),
                    stream != null ? "it is open" : "it is read-only");
        }
    }

    private static Charset charset(Encoding encoding) {
        return switch (encoding) {
            case UTF8 -> StandardCharsets.UTF_8;
            case UTF16BE -> StandardCharsets.UTF_16BE;
            case UTF16LE -> StandardCharsets.UTF_16LE;
            default -> StandardCharsets.ISO_8859_1;
        };
    }

    private final class Access extends Device {
        private final boolean inserts;
        private final boolean freeOnClose;
        private int next;

        Access(int start, boolean inserts, boolean freeOnClose) {
            this.next = start;
            this.inserts = inserts;
            this.freeOnClose = freeOnClose;
        }

        @Override
        int read(byte[] into, int at, int room) {
            int count = Math.min(room, size - next);
            System.arraycopy(content, next, into, at, count);
            next += count;
            return count == 0 ? -1 : count;
        }

        @Override
        void write(byte[] bytes, int count) {
            int end = inserts ? size + count : Math.max(size, next + count);
            if (end < 0 || end > 1 << 30) {
                throw PrologError.resource("memory");
            } else if (end > content.length) {
                content = Arrays.copyOf(content, Math.max(end, Math.min(1 << 29, content.length) * 2));
            }
            if (inserts) {
                System.arraycopy(content, next, content, next + count, size - next);
            }
            System.arraycopy(bytes, 0, content, next, count);
            next += count;
            size = end;
        }

        @Override
        boolean canSeek() {
            return true;
        }

        @Override
        void seek(long offset) {
            next = (int) Math.min(offset, size);
        }

        @Override
        long size() {
            return size;
        }

        @Override
        public void close() {
            stream = null;
            if (freeOnClose) {
                free();
            }
        }
    }
}
