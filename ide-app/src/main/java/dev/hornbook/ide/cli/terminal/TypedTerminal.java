package dev.hornbook.ide.cli.terminal;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Attributes;
import org.jline.terminal.TerminalBuilder;
import org.jspecify.annotations.Nullable;

/** A real terminal, with line editing and history. */
public final class TypedTerminal implements Terminal {
    private final org.jline.terminal.Terminal device;
    private final org.jline.reader.LineReader editor;

    private final ProgramOutput output;
    private volatile Runnable interrupt = () -> {};

    public TypedTerminal(ProgramOutput output) {
        this.output = output;
        try {
            device = TerminalBuilder.builder().system(true).dumb(true).build();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        editor = editor();
    }

    private org.jline.reader.LineReader editor() {
        return LineReaderBuilder.builder()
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

    /** The program has an editor and a history of its own. What it has written on the line is drawn again as the prompt. */
    @Override
    public Reader programInput() {
        org.jline.reader.LineReader own = editor();
        // The editor would take Ctrl-C for itself, and end only the line.
        own.getWidgets().put(org.jline.reader.LineReader.CALLBACK_INIT, () -> {
            onInterrupt(interrupt);
            return true;
        });
        return new LineReader(() -> {
            String prompt = output.takeLine();
            boolean redrawn = !device.getType().startsWith(org.jline.terminal.Terminal.TYPE_DUMB)
                    && prompt.length() < device.getWidth();
            device.writer().print(redrawn ? "\r" : "");
            try {
                return own.readLine(redrawn ? prompt.replace("%", "%%") : "");
            } catch (EndOfFileException end) {
                return null;
            } catch (UserInterruptException cancelled) {
                throw new UncheckedIOException(new InterruptedIOException("stopped"));
            }
        });
    }

    @Override
    public void onInterrupt(Runnable action) {
        interrupt = action;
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
