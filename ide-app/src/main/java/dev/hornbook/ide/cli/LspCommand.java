package dev.hornbook.ide.cli;

import dev.hornbook.ide.lsp.PrologServer;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code hornbook lsp}: a language server for other editors. */
@Command(name = "lsp", description = "Runs a language server on standard input and output, for other editors.")
final class LspCommand implements Callable<Integer> {
    @Mixin
    final HelpOption help = new HelpOption();

    @Option(names = "--stdio", hidden = true, description = "Some clients pass it. There is no other channel.")
    boolean stdio;

    @Override
    public Integer call() {
        // Whatever Java code prints must not get between the messages.
        System.setOut(System.err);
        return PrologServer.serve(System.in, new FileOutputStream(FileDescriptor.out));
    }
}
