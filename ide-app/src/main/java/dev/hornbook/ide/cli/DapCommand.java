package dev.hornbook.ide.cli;

import dev.hornbook.ide.dap.DebugAdapter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code hornbook dap}: a debug adapter for other editors. */
@Command(name = "dap", description = "Runs a debug adapter on standard input and output, for other editors.")
final class DapCommand implements Callable<Integer> {
    @Mixin
    final HelpOption help = new HelpOption();

    @Option(names = "--stdio", hidden = true, description = "Some clients pass it. There is no other channel.")
    boolean stdio;

    @Override
    public Integer call() {
        // Whatever Java code prints must not get between the messages.
        System.setOut(System.err);
        return DebugAdapter.serve(System.in, new FileOutputStream(FileDescriptor.out));
    }
}
