package dev.hornbook.engine.stream;

import dev.hornbook.engine.syntax.CharInput;
import dev.hornbook.engine.syntax.Parser;
import dev.hornbook.engine.syntax.ReadOptions;
import dev.hornbook.engine.syntax.ReadResult;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Opaque;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Term;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/**
 * An open source or sink of characters or bytes. Characters are code points, and -1 is the end.
 *
 * <p>Misuse and failures of the device are thrown as {@link PrologError}. A blocked read that is interrupted throws
 * {@link java.io.UncheckedIOException} around the {@link InterruptedIOException} and consumes nothing. Enum constants
 * here are the Prolog atoms in upper case.
 */
public abstract sealed class PrologStream implements CharInput permits Input, Output {
    /** What a stream was opened for. */
    public enum Mode {
        READ,
        WRITE,
        APPEND,
        UPDATE
    }

    /** What reading past the end does. */
    public enum EofAction {
        ERROR,
        EOF_CODE,
        RESET
    }

    /** Where an input stream stands in relation to its end. */
    public enum End {
        NOT,
        AT,
        PAST
    }

    /** Except under {@code POSIX}, text input drops carriage returns; under {@code DOS}, output adds them. */
    public enum Newline {
        POSIX,
        DOS,
        DETECT
    }

    /** When output reaches the device: when the buffer is full, after each line, or at once. */
    public enum Buffering {
        FULL,
        LINE,
        FALSE
    }

    /** What is written for a character that the encoding lacks: nothing but an error, or an escape in one of three styles. */
    public enum Fallback {
        ERROR,
        PROLOG,
        UNICODE,
        XML
    }

    /** The most bytes that wait in a buffer. */
    public static final int BUFFER_SIZE = 8192;

    private static final int TAB_STOPS = 7;

    final Device device;

    /** Whether it has ever had an alias. Closing any other stream needs no search of the aliases. */
    boolean aliased;

    private final Mode mode;
    private Encoding encoding = Encoding.UTF8;
    private EofAction eofAction = EofAction.EOF_CODE;
    private Newline newline = Newline.POSIX;
    private Buffering buffering = Buffering.FULL;
    private @Nullable String fileName;
    private @Nullable Boolean terminal;
    private Fallback fallback = Fallback.ERROR;
    private int last = -1;
    private boolean binary;
    private boolean typeChecked = true;
    private boolean repositionable;
    private boolean bom;
    private boolean closed;
    private @Nullable Runnable afterClosing;
    private @Nullable PrologStream protocol;
    /** Kept from one term to the next, unless a long one has made it large. */
    private @Nullable Parser parser;

    private long characters;
    private long line = 1;
    private int column;

    PrologStream(Device device, Mode mode) {
        this.device = device;
        this.mode = mode;
        this.repositionable = device.canSeek();
    }

    /**
     * Opens a file as UTF-8 text; the setters and {@link #useBom} apply the other options of {@code open/4}.
     *
     * @param culprit the file as the program named it, for errors
     */
    public static PrologStream open(Path file, Mode mode, Term culprit) {
        PrologStream stream = FileOpener.open(file, mode, culprit);
        stream.fileName = file.toAbsolutePath().normalize().toString();
        return stream;
    }

    public static PrologStream reading(String text) {
        return new Input(new Device.OfMemory(text.getBytes(StandardCharsets.UTF_8)));
    }

    public static PrologStream reading(Reader in) {
        return new Input(new Device.OfReader(in));
    }

    public static PrologStream reading(InputStream in) {
        return new Input(new Device.OfInputStream(in));
    }

    /** To collect text in memory, pass a {@link java.io.StringWriter} and flush or close the stream. */
    public static PrologStream writing(Writer out) {
        return new Output(new Device.OfWriter(out), Mode.WRITE, 0);
    }

    public static PrologStream writing(OutputStream out) {
        return new Output(new Device.OfOutputStream(out), Mode.WRITE, 0);
    }

    public Term term() {
        return new Opaque("stream", this);
    }

    @Override
    public int read() {
        throw wrongDirection();
    }

    @Override
    public int peek() {
        throw wrongDirection();
    }

    public int readByte() {
        throw wrongDirection();
    }

    public int peekByte() {
        throw wrongDirection();
    }

    /** Reads a term, and nothing behind its full stop. */
    public ReadResult readTerm(ReadOptions options) {
        // Another thread may read while this one waits for input.
        Parser own = parser == null ? new Parser(this) : parser;
        parser = null;
        long before = characters;
        ReadResult result = own.next(options);
        parser = characters - before < BUFFER_SIZE ? own : null;
        return result;
    }

    /** Yields the coming characters, however many, without consuming them. It is valid until the next read. */
    public IntSupplier lookahead() {
        throw wrongDirection();
    }

    /** How many bytes can be read without asking the device. */
    public int buffered() {
        throw wrongDirection();
    }

    /** The next line without its line end, or null at the end of the stream. */
    public @Nullable String readLine() {
        throw wrongDirection();
    }

    /** With {@code wait} false this never blocks, and says {@code NOT} if only blocking would tell. */
    public End end(boolean wait) {
        throw wrongDirection();
    }

    public void write(String text) {
        throw wrongDirection();
    }

    public void write(int codePoint) {
        throw wrongDirection();
    }

    public void writeByte(int value) {
        throw wrongDirection();
    }

    public void flush() {
        throw wrongDirection();
    }

    /** On input, skips a byte-order mark if there is one and takes its encoding. On output, writes one. */
    public abstract void useBom();

    public abstract long byteCount();

    /** Goes to a byte offset, forgetting or flushing what is buffered. */
    abstract void moveTo(long offset) throws IOException;

    public Position position() {
        return new Position(characters, line, column, byteCount());
    }

    public void reposition(Position position) {
        requireRepositionable();
        try {
            moveTo(position.bytes());
        } catch (IOException e) {
            throw failure("seek", e);
        }
        characters = position.characters();
        line = position.line();
        column = position.column();
    }

    /** Whether a read would not wait. */
    public boolean isReady() {
        try {
            return buffered() > 0 || end(false) != End.NOT || device.isReady();
        } catch (IOException e) {
            throw failure("read", e);
        }
    }

    /** Cuts a file off where it is being written. */
    public void truncate() {
        flush();
        try {
            device.truncate(byteCount());
        } catch (IOException e) {
            throw failure("truncate", e);
        }
    }

    /** The length in bytes of a stream that can be repositioned. */
    public long size() {
        requireRepositionable();
        try {
            return isInput() ? device.size() : Math.max(device.size(), byteCount());
        } catch (IOException e) {
            throw failure("seek", e);
        }
    }

    private void requireRepositionable() {
        requireOpen();
        if (!repositionable) {
            throw PrologError.permission("reposition", "stream", term());
        }
    }

    /** Flushes and releases the device. The stream is closed afterwards even if that fails. */
    public void close() {
        if (closed) {
            return;
        }
        try (device) {
            if (!isInput()) {
                flush();
            }
        } catch (IOException e) {
            throw failure("close", e);
        } finally {
            closed = true;
            parser = null;
            if (afterClosing != null) {
                afterClosing.run();
            }
        }
    }

    /** Gives the stream something to do once it has been closed. */
    public void afterClosing(Runnable work) {
        afterClosing = work;
    }

    public boolean isClosed() {
        return closed;
    }

    public boolean isInput() {
        return mode == Mode.READ;
    }

    public Mode mode() {
        return mode;
    }

    /** The absolute path, if the stream is on a file. */
    public @Nullable String fileName() {
        return fileName;
    }

    public void setFileName(String name) {
        fileName = name;
    }

    public boolean isBinary() {
        return binary;
    }

    /** Also sets the encoding, to octets or to UTF-8. */
    public void setBinary(boolean on) {
        if (on != binary) {
            binary = on;
            setEncoding(on ? Encoding.OCTET : Encoding.UTF8);
        }
    }

    /** Whether bytes on a text stream and characters on a binary one are errors, as they are at first. */
    public void setTypeChecked(boolean on) {
        typeChecked = on;
    }

    public Encoding encoding() {
        return encoding;
    }

    /** Has no effect over a Reader or Writer, whose owner has chosen the encoding. */
    public void setEncoding(Encoding chosen) {
        if (!device.carriesText()) {
            encoding = chosen;
        }
    }

    /** What the program has said about its being a terminal; null if nothing. */
    public @Nullable Boolean declaredTerminal() {
        return terminal;
    }

    public void declareTerminal(boolean is) {
        terminal = is;
    }

    public Fallback fallback() {
        return fallback;
    }

    public void setFallback(Fallback chosen) {
        fallback = chosen;
    }

    /** The character that passed last, or -1. */
    public int last() {
        return last;
    }

    public boolean hasBom() {
        return bom;
    }

    public EofAction eofAction() {
        return eofAction;
    }

    public void setEofAction(EofAction action) {
        eofAction = action;
    }

    public Newline newline() {
        return newline;
    }

    public void setNewline(Newline chosen) {
        newline = chosen;
    }

    public Buffering buffering() {
        return buffering;
    }

    public void setBuffering(Buffering chosen) {
        buffering = chosen;
    }

    public boolean isRepositionable() {
        return repositionable;
    }

    public void setRepositionable(boolean on) {
        if (on && !device.canSeek()) {
            throw PrologError.permission("open", "source_sink", new Compound("reposition", Atom.TRUE));
        }
        repositionable = on;
    }

    public long characterCount() {
        return characters;
    }

    /** The current line, counted from 1. */
    public long line() {
        return line;
    }

    /** The current column, counted from 0, with a tab stop every 8. */
    public int column() {
        return column;
    }

    public void setColumn(int place) {
        column = place;
    }

    /** Has all that passes from now on written to another stream too. */
    final void setProtocol(@Nullable PrologStream copy) {
        protocol = copy;
    }

    final void noteBom() {
        bom = true;
    }

    final void count(int code) {
        characters++;
        last = code;
        if (protocol != null && !protocol.closed) {
            protocol.write(code);
        }
        if (code >= ' ') {
            column++;
            return;
        }
        if (code == '\n') {
            line++;
        }
        column = switch (code) {
            case '\n', '\r' -> 0;
            case '\t' -> (column | TAB_STOPS) + 1;
            case '\b' -> Math.max(0, column - 1);
            default -> column + 1;
        };
    }

    /** Whether an ASCII character passes as the one byte that it is, with nothing to check but the buffer. */
    final boolean passesAscii() {
        return !closed && !binary && protocol == null && !encoding.isWide();
    }

    /** Counts a run of characters that each take a column, of which {@code code} is the last. */
    final void countVisible(int length, int code) {
        characters += length;
        column += length;
        last = code;
    }

    final void requireOpen() {
        if (closed) {
            throw PrologError.existence("stream", term());
        }
    }

    /** Checks that the stream is open and takes bytes or characters; an error names it as {@code culprit}. */
    public final void requireType(boolean bytes, @Nullable Term culprit) {
        requireOpen();
        if (bytes != binary && typeChecked) {
            throw PrologError.permission(
                    isInput() ? "input" : "output",
                    binary ? "binary_stream" : "text_stream",
                    culprit == null ? term() : culprit);
        }
    }

    final PrologError failure(String action, IOException cause) {
        String reason = cause.getMessage();
        return PrologError.of(
                new Compound("io_error", new Atom(action), term()), reason == null ? "input or output failed" : reason);
    }

    private PrologError wrongDirection() {
        return PrologError.permission(isInput() ? "output" : "input", "stream", term());
    }
}
