package dev.hornbook.ide.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hornbook.engine.Engine;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.Writer;

/** Standard output and standard error. They get UTF-8, unless one is a console of Windows. */
public final class StandardWriters {
    public final PrintWriter out;
    public final PrintWriter err;

    public StandardWriters() {
        OutputStream output = new FileOutputStream(FileDescriptor.out);
        OutputStream errors = new FileOutputStream(FileDescriptor.err);
        // The line editor of a terminal writes by itself, and so would overtake what is held back.
        if (!TerminalDevice.WINDOWS && !Engine.hasTerminal()) {
            BurstOutput bursts = new BurstOutput(output) {
                @Override
                void beforeFirstBurst() {
                    // The program may call Java that prints.
                    System.setOut(new PrintStream(behind(System.out), true, UTF_8));
                    System.setErr(new PrintStream(behind(System.err), true, UTF_8));
                }
            };
            output = bursts;
            errors = bursts.behind(errors);
        }
        out = writer(output, false);
        err = writer(errors, true);
    }

    private static PrintWriter writer(OutputStream stream, boolean errors) {
        Writer console = TerminalDevice.WINDOWS ? ConsoleWriter.of(errors) : null;
        return console != null
                ? new PrintWriter(new BufferedWriter(console), true)
                : new PrintWriter(stream, true, UTF_8);
    }
}
