package dev.hornbook.engine.stream;

import dev.hornbook.engine.Mode;
import dev.hornbook.engine.term.Blocking;
import dev.hornbook.engine.term.PrologError;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/** A stream that is read. Bytes are decoded only on demand, so the encoding may change at any point. */
final class Input extends PrologStream {
    private static final int BLOCK = 4096;
    private static final int REPLACEMENT = 0xFFFD;

    private byte[] buffer;
    private int next;
    private int limit;
    /** The device's offset of {@code buffer[0]}. */
    private long origin;
    /** The device has reported an end that is not consumed yet. A terminal reports it only once. */
    private boolean drained;

    private boolean past;
    /** The number of bytes that the last decoded character took. */
    private int width;

    private @Nullable Prompter prompter;

    Input(Device device) {
        super(device, Mode.READ);
        buffer = new byte
                [device instanceof Device.OfMemory text ? (int) Math.min(text.size() + 1, 2 * BLOCK) : 2 * BLOCK];
    }

    void setPrompter(Prompter chosen) {
        prompter = chosen;
    }

    @Override
    public int read() {
        if (isAtVisible()) {
            int code = buffer[next++];
            countVisible(1, code);
            return code;
        }
        return consume(peek());
    }

    /** Whether a visible ASCII character waits in the buffer. Java's bytes have a sign, so no other passes for one. */
    private boolean isAtVisible() {
        return next < limit && buffer[next] >= ' ' && !past && passesAscii();
    }

    @Override
    public int readBeforeDot(char[] into, int at) {
        byte[] bytes = buffer;
        int from = next;
        int most = isAtVisible() ? Math.min(limit - from, into.length - at) : 0;
        int count = 0;
        while (count < most && bytes[from + count] >= ' ' && bytes[from + count] != '.') {
            into[at + count] = (char) bytes[from + count];
            count++;
        }
        if (count > 0) {
            next += count;
            countVisible(count, bytes[next - 1]);
        }
        return at + count;
    }

    @Override
    public int buffered() {
        return limit - next;
    }

    @Override
    public int peek() {
        if (isAtVisible()) {
            width = 1;
            return buffer[next];
        }
        begin(false);
        return characterAt(0);
    }

    @Override
    public int readByte() {
        return consume(peekByte());
    }

    @Override
    public int peekByte() {
        begin(true);
        int value = byteAt(0);
        width = value < 0 ? 0 : 1;
        return value;
    }

    @Override
    public IntSupplier lookahead() {
        begin(false);
        return new IntSupplier() {
            private int ahead;

            @Override
            public int getAsInt() {
                int code = characterAt(ahead);
                ahead += width;
                return code;
            }
        };
    }

    @Override
    public @Nullable String readLine() {
        begin(false);
        String line = passesAscii() ? plainLine() : null;
        return line != null ? line : decodedLine();
    }

    /** A line that is in the buffer with its end, if it is all visible ASCII; else null, and nothing is consumed. */
    private @Nullable String plainLine() {
        byte[] bytes = buffer;
        int end = next;
        while (end < limit && bytes[end] >= ' ') {
            end++;
        }
        if (end == limit || bytes[end] != '\n') {
            return null;
        }
        String line = new String(bytes, next, end - next, StandardCharsets.ISO_8859_1);
        countVisible(end - next, '\n');
        next = end;
        width = 1;
        consume('\n');
        return line;
    }

    private @Nullable String decodedLine() {
        // The whole line is fetched first, so that an interrupt loses none of it.
        int ahead = 0;
        for (int code = characterAt(0); code >= 0 && code != '\n'; code = characterAt(ahead)) {
            ahead += width;
        }
        StringBuilder text = new StringBuilder(ahead);
        int code = read();
        if (code < 0) {
            return null;
        }
        while (code >= 0 && code != '\n') {
            text.appendCodePoint(code);
            code = peek() < 0 ? -1 : read();
        }
        int length = text.length();
        return text.substring(0, length > 0 && text.charAt(length - 1) == '\r' ? length - 1 : length);
    }

    @Override
    public End end(boolean wait) {
        requireOpen();
        if (past && eofAction() != EofAction.RESET) {
            return End.PAST;
        }
        return (wait || drained || device.canSeek()) && byteAt(0) < 0 ? End.AT : End.NOT;
    }

    @Override
    public void useBom() {
        int first = byteAt(0);
        if (first == 0xEF && byteAt(1) == 0xBB && byteAt(2) == 0xBF) {
            skipBom(Encoding.UTF8, 3);
        } else if (first == 0xFE && byteAt(1) == 0xFF) {
            skipBom(Encoding.UTF16BE, 2);
        } else if (first == 0xFF && byteAt(1) == 0xFE) {
            skipBom(Encoding.UTF16LE, 2);
        }
    }

    private void skipBom(Encoding found, int length) {
        setEncoding(found);
        next += length;
        noteBom();
    }

    @Override
    public long byteCount() {
        return origin + next;
    }

    @Override
    void moveTo(long offset) throws IOException {
        past = false;
        drained = false;
        if (offset >= origin && offset <= origin + limit) {
            next = (int) (offset - origin);
            return;
        }
        device.seek(offset);
        origin = offset;
        next = 0;
        limit = 0;
    }

    private void begin(boolean bytes) {
        requireType(bytes, null);
        if (past && eofAction() == EofAction.ERROR) {
            throw PrologError.permission("input", "past_end_of_stream", term());
        }
    }

    private int consume(int code) {
        next += width;
        past = code < 0;
        if (past) {
            drained = eofAction() != EofAction.RESET;
        } else {
            count(code);
        }
        return code;
    }

    private int characterAt(int ahead) {
        int skipped = 0;
        int code = decode(ahead);
        while (code == '\r' && newline() != Newline.POSIX && !isBinary()) {
            skipped += width;
            code = decode(ahead + skipped);
        }
        width += skipped;
        return code;
    }

    private int decode(int ahead) {
        int first = byteAt(ahead);
        width = first < 0 ? 0 : 1;
        if (first >= 0 && encoding().isWide()) {
            return decodeUtf16(ahead);
        }
        return first >= 0x80 && encoding() == Encoding.UTF8 ? decodeUtf8(first, ahead) : first;
    }

    /** A malformed sequence gives U+FFFD, and never takes the following character with it. */
    private int decodeUtf8(int first, int ahead) {
        if (first < 0xC2 || first > 0xF4) {
            return REPLACEMENT;
        }
        int following = first < 0xE0 ? 1 : first < 0xF0 ? 2 : 3;
        int code = first & (0x3F >> following);
        for (; width <= following; width++) {
            int part = byteAt(ahead + width);
            if ((part & 0xC0) != 0x80) {
                return REPLACEMENT;
            }
            code = (code << 6) | (part & 0x3F);
        }
        int least = following == 1 ? 0x80 : following == 2 ? 0x800 : 0x10000;
        return code >= least && code <= Character.MAX_CODE_POINT ? code : REPLACEMENT;
    }

    private int decodeUtf16(int ahead) {
        int unit = unitAt(ahead);
        if (unit < 0) {
            return REPLACEMENT;
        }
        width = 2;
        if (Character.isHighSurrogate((char) unit)) {
            char low = (char) unitAt(ahead + 2);
            if (Character.isLowSurrogate(low)) {
                width = 4;
                return Character.toCodePoint((char) unit, low);
            }
        }
        return unit;
    }

    private int unitAt(int ahead) {
        int first = byteAt(ahead);
        int second = byteAt(ahead + 1);
        return second < 0 ? -1 : encoding() == Encoding.UTF16BE ? (first << 8) | second : (second << 8) | first;
    }

    private int byteAt(int ahead) {
        while (next + ahead >= limit) {
            if (drained) {
                return -1;
            }
            fill();
        }
        return buffer[next + ahead] & 0xFF;
    }

    private void fill() {
        if (buffer.length - limit < BLOCK) {
            int kept = limit - next;
            byte[] target = kept > buffer.length / 2 ? new byte[2 * buffer.length] : buffer;
            System.arraycopy(buffer, next, target, 0, kept);
            buffer = target;
            origin += next;
            next = 0;
            limit = kept;
        }
        if (prompter != null) {
            prompter.beforeRead();
        }
        try {
            int count = device.canSeek() ? device.read(buffer, limit, buffer.length - limit) : await();
            drained = count < 0;
            limit += Math.max(count, 0);
            if (prompter != null && count > 0) {
                prompter.afterRead(buffer[limit - 1] == '\n');
            }
        } catch (InterruptedIOException e) {
            throw new UncheckedIOException(e);
        } catch (IOException e) {
            throw failure("read", e);
        }
    }

    /** Another thread may read this stream meanwhile, so the bytes arrive in an array of their own. */
    private int await() throws IOException {
        // A long input comes in larger blocks.
        byte[] block = new byte[origin > 0 ? 8 * BLOCK : BLOCK];
        int count = Blocking.during(() -> {
            synchronized (device) {
                return device.read(block, 0, block.length);
            }
        });
        if (count > buffer.length - limit) {
            buffer = Arrays.copyOf(buffer, limit + block.length);
        }
        System.arraycopy(block, 0, buffer, limit, Math.max(count, 0));
        return count;
    }
}
