package dev.hornbook.engine.builtin.formats;

import dev.hornbook.engine.stream.Encoding;
import dev.hornbook.engine.stream.PrologStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.InflaterInputStream;

/** Streams in the formats gzip and deflate, on top of other Prolog streams. */
final class Compression {
    private static final int GZIP_MARK = 0x1F;

    private Compression() {}

    /** The format {@code auto} reads either, and writes gzip. */
    static PrologStream over(PrologStream parent, String format, Runnable closed) {
        Encoding encoding = parent.encoding();
        boolean binary = parent.isBinary();
        parent.setBinary(true);
        Runnable done = () -> {
            if (!parent.isClosed()) {
                parent.setBinary(binary);
                parent.setEncoding(encoding);
            }
            closed.run();
        };
        try {
            PrologStream filter;
            if (parent.isInput()) {
                boolean gzip = format.equals("auto") ? parent.peekByte() == GZIP_MARK : format.equals("gzip");
                InputStream raw = source(parent, done);
                filter = PrologStream.reading(gzip ? new GZIPInputStream(raw) : new InflaterInputStream(raw));
            } else {
                OutputStream raw = sink(parent, done);
                filter = PrologStream.writing(
                        format.equals("deflate") ? new DeflaterOutputStream(raw) : new GZIPOutputStream(raw));
            }
            filter.setBinary(binary);
            filter.setEncoding(encoding);
            return filter;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    @SuppressWarnings("InputStreamSlowMultibyteRead") // The parent has a buffer.
    private static InputStream source(PrologStream parent, Runnable done) {
        return new InputStream() {
            private boolean ended;

            @Override
            public int read() {
                int next = ended ? -1 : parent.readByte();
                ended = next < 0;
                return next;
            }

            @Override
            public void close() {
                done.run();
            }
        };
    }

    private static OutputStream sink(PrologStream parent, Runnable done) {
        return new OutputStream() {
            @Override
            public void write(int next) {
                parent.writeByte(next & 0xFF);
            }

            @Override
            public void close() {
                done.run();
            }
        };
    }
}
