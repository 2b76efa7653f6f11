package dev.hornbook.ide.cli;

import dev.hornbook.ide.cli.options.HelpOption;
import dev.hornbook.ide.dap.DebugAdapter;
import dev.hornbook.ide.lsp.PrologServer;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A command that speaks a protocol with an editor, on standard input and output. */
abstract class ServerCommand implements Callable<Integer> {
    @Mixin
    final HelpOption help = new HelpOption();

    @Option(names = "--stdio", hidden = true, description = "Some clients pass it. There is no other channel.")
    boolean stdio;

    /** Returns the exit status. */
    abstract int serve(InputStream in, OutputStream out);

    @Override
    public Integer call() {
        // Whatever Java code prints must not get between the messages.
        System.setOut(System.err);
        return serve(System.in, new FileOutputStream(FileDescriptor.out));
    }

    /** {@code hornbook lsp}. */
    @Command(name = "lsp", description = "Runs a language server on standard input and output, for other editors.")
    static final class Lsp extends ServerCommand {
        @Override
        int serve(InputStream in, OutputStream out) {
            return PrologServer.serve(in, out);
        }
    }

    /** {@code hornbook dap}. */
    @Command(name = "dap", description = "Runs a debug adapter on standard input and output, for other editors.")
    static final class Dap extends ServerCommand {
        @Override
        int serve(InputStream in, OutputStream out) {
            return DebugAdapter.serve(in, out);
        }
    }
}
