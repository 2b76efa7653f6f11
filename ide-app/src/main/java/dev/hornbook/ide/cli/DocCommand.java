package dev.hornbook.ide.cli;

import dev.hornbook.help.TextManual;
import dev.hornbook.ide.cli.options.ExitStatus;
import dev.hornbook.ide.cli.options.HelpOption;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code hornbook doc NAME[/ARITY]}: prints manual pages, or else the nearest matches. */
@Command(name = "doc", description = "Prints a manual page.")
final class DocCommand implements Callable<Integer> {
    private static final int SUGGESTIONS = 8;

    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Mixin
    final HelpOption help = new HelpOption();

    @Parameters(arity = "1..*", paramLabel = "NAME[/ARITY]", description = "A name, a library, or words to search for.")
    List<String> words = List.of();

    /** Marks the end of the options, since names such as {@code ->/2} and {@code -->} look like options. */
    static String[] withNamesMarked(String[] arguments) {
        List<String> words = new ArrayList<>(List.of(arguments));
        boolean options = words.stream().anyMatch(word -> word.matches("--|--?[a-z].*"));
        if (words.size() > 1 && words.get(0).equals("doc") && !options) {
            words.add(1, "--");
        }
        return words.toArray(new String[0]);
    }

    @Override
    public Integer call() {
        String name = String.join(" ", words);
        TextManual manual = new TextManual();
        String pages = manual.about(name);
        if (pages != null) {
            spec.commandLine().getOut().print(pages);
            return 0;
        }
        PrintWriter err = spec.commandLine().getErr();
        List<String> near = manual.search(name);
        err.println("hornbook: the manual has no page for " + name + (near.isEmpty() ? "." : ". The nearest are:"));
        near.stream().limit(SUGGESTIONS).forEach(line -> err.println("  " + line));
        return ExitStatus.FAILURE;
    }
}
