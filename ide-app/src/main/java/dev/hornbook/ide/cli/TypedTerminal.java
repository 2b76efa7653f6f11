package dev.hornbook.ide.cli;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Attributes;
import org.jline.terminal.TerminalBuilder;
import org.jline.utils.NonBlockingReader;
import org.jspecify.annotations.Nullable;

/** A real terminal, with line editing and history. */
final class TypedTerminal implements Terminal {
    /** A blocked read of the terminal does not notice Stop. */
    private static final long POLL_MILLISECONDS = 20;

    private final org.jline.terminal.Terminal device;
    private final org.jline.reader.LineReader editor;

    TypedTerminal() {
        try {
            device = TerminalBuilder.builder().system(true).dumb(true).build();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        editor = LineReaderBuilder.builder()
                .terminal(device)
                // A cut and a backslash are Prolog, not the shell's history syntax.
                .option(org.jline.reader.LineReader.Option.DISABLE_EVENT_EXPANSION, true)
                .build();
    }

    @Override
    public @Nullable String readLine(String prompt) {
        try {
            return editor.readLine(prompt);
        } catch (UserInterruptException cancelled) {
            return CANCELLED;
        } catch (EndOfFileException end) {
            return null;
        }
    }

    @Override
    public boolean wantsMore() {
        Attributes cooked = device.enterRawMode();
        try {
            return ";nr \t".indexOf(device.reader().read()) >= 0;
        } catch (IOException interrupted) {
            return false;
        } finally {
            device.setAttributes(cooked);
        }
    }

    /** The terminal's own line discipline serves here, so that the program's prompt stays on the line. */
    @Override
    public Reader programInput() {
        return new Reader() {
            @Override
            public int read(char[] buffer, int offset, int length) throws IOException {
                int next = NonBlockingReader.READ_EXPIRED;
                while (next == NonBlockingReader.READ_EXPIRED) {
                    if (Thread.interrupted()) {
                        throw new InterruptedIOException();
                    }
                    next = device.reader().read(POLL_MILLISECONDS);
                }
                buffer[offset] = (char) next;
                return next < 0 ? -1 : 1;
            }

            @Override
            public void close() {}
        };
    }

    @Override
    public void onInterrupt(Runnable action) {
        device.handle(org.jline.terminal.Terminal.Signal.INT, signal -> action.run());
    }

    @Override
    public void close() {
        try {
            device.close();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
