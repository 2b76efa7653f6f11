package dev.hornbook.ide.cli.terminal;

import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import org.jline.nativ.Kernel32;
import org.jspecify.annotations.Nullable;

/** Writes to a console of Windows, which would read bytes by its own code page, and so is given characters. */
public final class ConsoleWriter extends Writer {
    private static final int ESCAPE_SEQUENCES = 4;

    private final long console;

    private ConsoleWriter(long console) {
        this.console = console;
    }

    /** Null if the stream is no console. */
    static @Nullable Writer of(boolean errors) {
        try {
            long handle = Kernel32.GetStdHandle(errors ? Kernel32.STD_ERROR_HANDLE : Kernel32.STD_OUTPUT_HANDLE);
            int[] mode = new int[1];
            if (Kernel32.GetConsoleMode(handle, mode) == 0) {
                return null;
            }
            Kernel32.SetConsoleMode(handle, mode[0] | ESCAPE_SEQUENCES);
            return new ConsoleWriter(handle);
        } catch (LinkageError noNativeCode) {
            return null;
        }
    }

    @Override
    public void write(char[] text, int offset, int length) throws IOException {
        int[] written = new int[1];
        for (int at = offset; at < offset + length; at += written[0]) {
            char[] rest = Arrays.copyOfRange(text, at, offset + length);
            if (Kernel32.WriteConsoleW(console, rest, rest.length, written, 0) == 0 || written[0] == 0) {
                throw new IOException("the console is closed");
            }
        }
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}
}
