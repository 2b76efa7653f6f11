package dev.hornbook.ide.cli;

import dev.hornbook.ide.cli.options.ExitStatus;
import dev.hornbook.ide.cli.running.PamCommand;
import dev.hornbook.ide.cli.running.ReplCommand;
import dev.hornbook.ide.cli.running.RunCommand;
import dev.hornbook.ide.cli.running.TestCommand;
import dev.hornbook.ide.cli.running.TraceCommand;
import dev.hornbook.ide.cli.running.UsualRun;
import dev.hornbook.ide.cli.running.WhyCommand;
import dev.hornbook.ide.cli.sources.BuildCommand;
import dev.hornbook.ide.cli.sources.CheckCommand;
import dev.hornbook.ide.cli.sources.DiagnoseCommand;
import dev.hornbook.ide.cli.sources.FormatCommand;
import dev.hornbook.ide.cli.terminal.StandardWriters;
import java.io.File;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/** The entry point. It must not extend {@code Application}, or every command would need JavaFX. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        ClassArchive.refresh();
        StandardWriters standard = new StandardWriters();
        System.exit(run(arguments, standard.out, standard.err));
    }

    /** Runs one command and returns its exit status. */
    static int run(String[] arguments, PrintWriter out, PrintWriter err) {
        RunCommand usual = UsualRun.parse(arguments);
        int status;
        if (usual != null) {
            status = usual.execute(out, err);
        } else if (arguments.length == 0 || (arguments.length == 1 && isPath(arguments[0]))) {
            status = WindowCommand.open(arguments.length == 0 ? null : Path.of(arguments[0]), err);
        } else {
            status = parseAndRun(arguments, out, err);
        }
        if (out.checkError()) {
            err.println("hornbook: standard output is closed or full");
            status = ExitStatus.ERROR;
        }
        err.flush();
        return status;
    }

    /** Such a word is no command or option, so the window can open without the slow start of the parser. */
    private static boolean isPath(String word) {
        return !word.startsWith("-") && (word.contains("/") || word.contains(".")) && new File(word).exists();
    }

    private static int parseAndRun(String[] arguments, PrintWriter out, PrintWriter err) {
        List<String> words = List.of(arguments);
        List<String> forProgram =
                words.contains("--") ? words.subList(words.indexOf("--") + 1, words.size()) : List.of();
        return new CommandLine(new WindowCommand())
                .addSubcommand(new RunCommand(forProgram))
                .addSubcommand(new ReplCommand())
                .addSubcommand(new TraceCommand())
                .addSubcommand(new WhyCommand())
                .addSubcommand(new CheckCommand())
                .addSubcommand(new TestCommand())
                .addSubcommand(new DiagnoseCommand())
                .addSubcommand(new FormatCommand())
                .addSubcommand(new PamCommand())
                .addSubcommand(new BuildCommand())
                .addSubcommand(new PackCommand())
                .addSubcommand(new DocCommand())
                .addSubcommand(new ServerCommand.Lsp())
                .addSubcommand(new ServerCommand.Dap())
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setOut(out)
                .setErr(err)
                .setParameterExceptionHandler(Main::badUsage)
                .setExecutionExceptionHandler((failure, command, parsed) -> unexpected(failure, out, err))
                .execute(
                        words.equals(List.of("help"))
                                ? new String[] {"--help"}
                                : DocCommand.withNamesMarked(arguments));
    }

    /** Once standard output is gone anything may fail, and {@link #run} reports the cause of that. */
    private static int unexpected(Exception failure, PrintWriter out, PrintWriter err) {
        if (!out.checkError()) {
            err.println("hornbook: internal error: " + failure);
        }
        return ExitStatus.ERROR;
    }

    private static int badUsage(ParameterException problem, String[] arguments) {
        CommandLine command = problem.getCommandLine();
        String first = arguments[0];
        boolean unknown = command.getParent() == null && !first.startsWith("-") && !new File(first).exists();
        command.getErr()
                .println("hornbook: " + (unknown ? "no such command, file or folder: " + first : problem.getMessage()));
        command.getErr().println("Try '" + command.getCommandSpec().qualifiedName() + " --help'.");
        return ExitStatus.ERROR;
    }
}
