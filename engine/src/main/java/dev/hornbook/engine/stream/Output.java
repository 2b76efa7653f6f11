package dev.hornbook.engine.stream;

import dev.hornbook.engine.Mode;
import dev.hornbook.engine.syntax.Quoting;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A stream that is written. The buffer only ever holds whole characters. */
final class Output extends PrologStream {

    /** Starts small, because most streams that collect text in memory get very little. */
    private byte[] buffer = new byte[128];

    private int used;
    /** The device's offset of {@code buffer[0]}. */
    private long origin;

    private @Nullable Output predecessor;

    Output(Device device, Mode mode, long origin) {
        super(device, mode);
        this.origin = origin;
    }

    /** Has {@code other} flushed before anything is written here, so that the two appear in order. */
    void follow(Output other) {
        predecessor = other;
    }

    @Override
    public void write(String text) {
        begin(false);
        long lineBefore = line();
        boolean plain = passesAscii();
        int length = text.length();
        for (int i = plain ? putVisible(text, 0) : 0; i < length; ) {
            int code = text.codePointAt(i);
            put(code);
            i += Character.charCount(code);
            i = plain && i < length ? putVisible(text, i) : i;
        }
        finish(line() != lineBefore);
    }

    @Override
    public void write(int codePoint) {
        begin(false);
        if (codePoint >= ' ' && codePoint <= '~' && used < buffer.length && passesAscii()) {
            buffer[used++] = (byte) codePoint;
            countVisible(1, codePoint);
        } else {
            put(codePoint);
        }
        finish(codePoint == '\n');
    }

    @Override
    public void writeByte(int value) {
        begin(true);
        makeRoom();
        buffer[used++] = (byte) value;
        count(value);
        finish(value == '\n');
    }

    @Override
    public void flush() {
        requireOpen();
        drain();
        try {
            device.flush();
        } catch (IOException e) {
            throw failure("write", e);
        }
    }

    @Override
    public void useBom() {
        if (byteCount() == 0 && encoding().represents(Encoding.BYTE_ORDER_MARK)) {
            used = encoding().encode(Encoding.BYTE_ORDER_MARK, buffer, used);
            noteBom();
        }
    }

    @Override
    public long byteCount() {
        return origin + used;
    }

    @Override
    void moveTo(long offset) throws IOException {
        drain();
        device.seek(offset);
        origin = offset;
    }

    private void begin(boolean bytes) {
        requireType(bytes, null);
        if (predecessor != null && predecessor.used > 0) {
            predecessor.flush();
        }
    }

    private void finish(boolean endedLine) {
        if (buffering() == Buffering.FALSE || (endedLine && buffering() == Buffering.LINE)) {
            flush();
        }
    }

    /** Copies visible ASCII characters for as long as there is room, and returns the index of the first that is left. */
    private int putVisible(String text, int from) {
        byte[] bytes = buffer;
        int at = used;
        int end = Math.min(text.length(), from + bytes.length - at);
        int i = from;
        for (; i < end; i++) {
            char c = text.charAt(i);
            if (c < ' ' || c > '~') {
                break;
            }
            bytes[at++] = (byte) c;
        }
        if (i > from) {
            used = at;
            countVisible(i - from, bytes[at - 1]);
        }
        return i;
    }

    private void put(int code) {
        if (!encoding().represents(code)) {
            String escape =
                    switch (fallback()) {
                        case ERROR -> throw failure("write", new IOException("Encoding cannot represent character"));
                        case XML -> "&#" + code + ";";
                        case PROLOG, UNICODE -> Quoting.escape(code, fallback() == Fallback.UNICODE);
                    };
            escape.chars().forEach(this::put);
            return;
        }
        makeRoom();
        if (code == '\n' && newline() == Newline.DOS && !isBinary()) {
            used = encoding().encode('\r', buffer, used);
        }
        used = encoding().encode(code, buffer, used);
        count(code);
    }

    private void makeRoom() {
        if (buffer.length - used >= Encoding.LONGEST) {
            return;
        }
        if (buffer.length < BUFFER_SIZE) {
            buffer = Arrays.copyOf(buffer, 4 * buffer.length);
        } else {
            drain();
        }
    }

    /** Bytes that the device refuses are dropped, so that one failure is reported once. */
    private void drain() {
        int count = used;
        if (count == 0) {
            return;
        }
        origin += count;
        used = 0;
        try {
            device.write(buffer, count);
        } catch (IOException e) {
            throw failure("write", e);
        }
    }
}
