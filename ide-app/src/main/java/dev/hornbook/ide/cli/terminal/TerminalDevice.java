package dev.hornbook.ide.cli.terminal;

import dev.hornbook.engine.term.UserTerminal;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jline.terminal.Attributes;
import org.jline.terminal.TerminalBuilder;
import org.jspecify.annotations.Nullable;

/** The terminal of this process. JLine takes long to start, so it is left alone until a key, a size or an editor is wanted. */
public final class TerminalDevice implements UserTerminal, AutoCloseable {
    static final boolean WINDOWS = File.separatorChar == '\\';

    private static final int CTRL_D = 4;

    private org.jline.terminal.@Nullable Terminal opened;
    private @Nullable Boolean errorsShown;

    /** Held, since Java forgets the level of a logger that nobody holds. */
    private @Nullable Logger log;

    synchronized org.jline.terminal.Terminal jline() {
        if (opened == null) {
            // For a kind of terminal that it does not know, JLine prints a stack trace and then does well with plain
            // ANSI.
            log = Logger.getLogger("org.jline");
            log.setLevel(Level.OFF);
            try {
                // Left to Java, Ctrl-C runs the hook that puts the terminal back as it was.
                opened = TerminalBuilder.builder()
                        .system(true)
                        .dumb(true)
                        .nativeSignals(false)
                        .encoding(StandardCharsets.UTF_8)
                        .build();
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        }
        return opened;
    }

    @Override
    public int readKey() throws IOException {
        return readKey(true);
    }

    /** Without {@code signals}, Ctrl-C is a key like any other. */
    int readKey(boolean signals) throws IOException {
        org.jline.terminal.Terminal device = jline();
        Attributes cooked = device.enterRawMode();
        try {
            Attributes raw = device.getAttributes();
            raw.setLocalFlag(Attributes.LocalFlag.ISIG, signals);
            device.setAttributes(raw);
            int key = device.reader().read();
            if (key >= 0 && Character.isHighSurrogate((char) key)) {
                return Character.toCodePoint((char) key, (char) device.reader().read());
            }
            return key == CTRL_D ? -1 : key;
        } finally {
            device.setAttributes(cooked);
        }
    }

    @Override
    public int rows() {
        return jline().getHeight();
    }

    @Override
    public int columns() {
        return jline().getWidth();
    }

    @Override
    public boolean hasColours() {
        return System.getenv().getOrDefault("NO_COLOR", "").isEmpty()
                && !System.getenv().getOrDefault("TERM", WINDOWS ? "" : "dumb").equals("dumb");
    }

    @Override
    public boolean showsErrors() {
        if (errorsShown == null) {
            try {
                errorsShown = WINDOWS
                        ? ConsoleWriter.of(true) != null
                        : Files.isSameFile(Path.of("/dev/fd/1"), Path.of("/dev/fd/2"));
            } catch (IOException unknown) {
                errorsShown = false;
            }
        }
        return errorsShown;
    }

    @Override
    public synchronized void close() {
        try {
            if (opened != null) {
                opened.close();
            }
        } catch (IOException gone) {
            // A terminal that has hung up needs no restoring.
        }
    }
}
