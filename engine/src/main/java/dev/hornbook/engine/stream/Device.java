package dev.hornbook.engine.stream;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** What lies under a stream: a source or a sink of bytes. */
abstract class Device implements Closeable {
    /** Blocks until some bytes are read, and returns -1 at the end. There is room for at least 1024. */
    int read(byte[] into, int at, int room) throws IOException {
        throw new IOException("not open for reading");
    }

    void write(byte[] bytes, int count) throws IOException {
        throw new IOException("not open for writing");
    }

    void flush() throws IOException {}

    /** Whether a read would not wait. */
    boolean isReady() throws IOException {
        return true;
    }

    void truncate(long size) throws IOException {
        throw new IOException("illegal seek");
    }

    boolean canSeek() {
        return false;
    }

    void seek(long offset) throws IOException {
        throw new IOException("illegal seek");
    }

    long size() throws IOException {
        throw new IOException("illegal seek");
    }

    /** Whether the other side deals in characters, which then cross as UTF-8 whatever the stream's encoding says. */
    boolean carriesText() {
        return false;
    }

    /** A regular file. A channel would not do, because an interrupt closes it. */
    static final class OfFile extends Device {
        private final RandomAccessFile file;

        OfFile(RandomAccessFile file) {
            this.file = file;
        }

        @Override
        void truncate(long size) throws IOException {
            file.setLength(size);
        }

        @Override
        int read(byte[] into, int at, int room) throws IOException {
            return file.read(into, at, room);
        }

        @Override
        void write(byte[] bytes, int count) throws IOException {
            file.write(bytes, 0, count);
        }

        @Override
        public void close() throws IOException {
            file.close();
        }

        @Override
        boolean canSeek() {
            return true;
        }

        @Override
        void seek(long offset) throws IOException {
            file.seek(offset);
        }

        @Override
        long size() throws IOException {
            return file.length();
        }
    }

    static final class OfMemory extends Device {
        private final byte[] content;
        private int next;

        OfMemory(byte[] content) {
            this.content = content;
        }

        @Override
        int read(byte[] into, int at, int room) {
            int count = Math.min(room, content.length - next);
            System.arraycopy(content, next, into, at, count);
            next += count;
            return count == 0 ? -1 : count;
        }

        @Override
        public void close() {}

        @Override
        boolean canSeek() {
            return true;
        }

        @Override
        void seek(long offset) {
            next = (int) Math.min(offset, content.length);
        }

        @Override
        long size() {
            return content.length;
        }
    }

    static final class OfInputStream extends Device {
        private final InputStream in;

        OfInputStream(InputStream in) {
            this.in = in;
        }

        @Override
        boolean isReady() throws IOException {
            return in.available() > 0;
        }

        @Override
        int read(byte[] into, int at, int room) throws IOException {
            return in.read(into, at, room);
        }

        @Override
        public void close() throws IOException {
            in.close();
        }
    }

    static final class OfOutputStream extends Device {
        private final OutputStream out;

        OfOutputStream(OutputStream out) {
            this.out = out;
        }

        @Override
        void write(byte[] bytes, int count) throws IOException {
            out.write(bytes, 0, count);
        }

        @Override
        void flush() throws IOException {
            out.flush();
        }

        @Override
        public void close() throws IOException {
            out.close();
        }
    }

    static final class OfReader extends Device {
        private final Reader in;
        private char[] chars = new char[256];
        /** 1 while {@code chars[0]} is a high surrogate whose partner has not arrived. */
        private int held;

        OfReader(Reader in) {
            this.in = in;
        }

        @Override
        boolean isReady() throws IOException {
            return in.ready();
        }

        @Override
        int read(byte[] into, int at, int room) throws IOException {
            int end = at;
            while (end == at) {
                // A character takes three bytes at most.
                int wanted = Math.min(chars.length, room / 3) - held;
                int count = in.read(chars, held, wanted);
                if (count < 0) {
                    return -1;
                } else if (count == wanted && 3 * chars.length < room) {
                    // The other side keeps up, so it is asked for more at a time.
                    chars = Arrays.copyOf(chars, 2 * chars.length);
                }
                count += held;
                held = count > 0 && Character.isHighSurrogate(chars[count - 1]) ? 1 : 0;
                int i = 0;
                while (i < count - held) {
                    int code = Character.codePointAt(chars, i, count);
                    i += Character.charCount(code);
                    end = Encoding.UTF8.encode(code, into, end);
                }
                if (held == 1) {
                    chars[0] = chars[count - 1];
                }
            }
            return end - at;
        }

        @Override
        public void close() throws IOException {
            in.close();
        }

        @Override
        boolean carriesText() {
            return true;
        }
    }

    static final class OfWriter extends Device {
        private final Writer out;

        OfWriter(Writer out) {
            this.out = out;
        }

        @Override
        void write(byte[] bytes, int count) throws IOException {
            out.write(new String(bytes, 0, count, StandardCharsets.UTF_8));
        }

        @Override
        void flush() throws IOException {
            out.flush();
        }

        @Override
        public void close() throws IOException {
            out.close();
        }

        @Override
        boolean carriesText() {
            return true;
        }
    }
}
