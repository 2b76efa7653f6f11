package dev.hornbook.ide.cli.terminal;

import dev.hornbook.engine.Engine;
import dev.hornbook.ide.session.Release;
import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;

/** The standard streams of a command that runs a program, whether they are a terminal or pipes. */
public final class StandardStreams implements AutoCloseable {
    private final PrintWriter out;
    private final PrintWriter err;
    private final ProgramOutput output;
    private final @Nullable TerminalDevice device = Engine.hasTerminal() ? new TerminalDevice() : null;
    private @Nullable Terminal queries;

    public StandardStreams(PrintWriter out, PrintWriter err) {
        this.out = out;
        this.err = err;
        this.output = new ProgramOutput(out);
    }

    /** Gives an engine these streams. A console of Windows is read through the line editor, which gets characters from it. */
    public void connect(Engine.Builder builder) {
        builder.output(output).errors(err).prompts(device != null);
        builder.input(
                device != null && TerminalDevice.WINDOWS ? queries().programInput() : new StoppableInput(System.in));
        if (device != null) {
            builder.terminal(device);
        }
    }

    /** Has the program read from where the top level does, so that neither takes the other's lines. */
    public void shareInput(Engine.Builder builder) {
        builder.input(queries().programInput());
    }

    /** Runs the top level, and returns the exit status. */
    public int answerQueries(Engine engine) {
        if (device != null) {
            engine.finishLine();
            out.println("Hornbook " + Release.number()
                    + ". Type ; for the next answer, help. for the manual, and halt. to leave.");
        }
        return new Repl(engine, queries(), out, err).run();
    }

    /** Ends a line that the program has begun. */
    public void finishLine() {
        output.finishLine();
    }

    private Terminal queries() {
        if (queries == null) {
            queries = device == null
                    ? new PipedTerminal(new StoppableInput(System.in), out)
                    : new TypedTerminal(device, output);
        }
        return queries;
    }

    @Override
    public void close() {
        out.flush();
        if (device != null) {
            device.close();
        }
    }
}
