package dev.hornbook.ide.cli;

import dev.hornbook.ide.window.HornbookApplication;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code hornbook [PATH]}: opens the window. */
@Command(
        name = "hornbook",
        mixinStandardHelpOptions = true,
        versionProvider = Version.class,
        description = "A Prolog development environment. Without a command, opens the window.")
final class WindowCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Parameters(arity = "0..1", paramLabel = "PATH", description = "A file, folder or project to open.")
    private @Nullable Path path;

    @Override
    public Integer call() {
        if (path != null && !Files.exists(path)) {
            throw new ParameterException(spec.commandLine(), "no such command, file or folder: " + path);
        }
        return open(path, spec.commandLine().getErr());
    }

    static int open(@Nullable Path path, PrintWriter err) {
        try {
            HornbookApplication.open(path);
            return 0;
        } catch (UnsupportedOperationException e) {
            err.println("hornbook: cannot open the window (" + e.getMessage() + "). It needs a display, and GTK 3"
                    + " on Linux. 'hornbook --help' lists the commands that work in a terminal.");
            return 2;
        }
    }
}
