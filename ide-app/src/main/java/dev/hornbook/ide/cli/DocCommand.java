package dev.hornbook.ide.cli;

import dev.hornbook.engine.Catalog;
import dev.hornbook.help.Manual;
import dev.hornbook.help.Page;
import dev.hornbook.help.PlainText;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code hornbook doc NAME[/ARITY]}: prints manual pages, or else the nearest matches. */
@Command(name = "doc", description = "Prints a manual page.", modelTransformer = DocCommand.Operators.class)
final class DocCommand implements Callable<Integer> {
    private static final int SUGGESTIONS = 8;

    /** Lets names such as {@code ->} and {@code -->} through, which look like options. */
    static final class Operators implements IModelTransformer {
        @Override
        public CommandSpec transform(CommandSpec command) {
            command.parser().unmatchedOptionsArePositionalParams(true);
            return command;
        }
    }

    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help message and exit.")
    boolean help;

    @Parameters(arity = "1..*", paramLabel = "NAME[/ARITY]", description = "A name, or words to search for.")
    List<String> words = List.of();

    @Override
    public Integer call() {
        String name = String.join(" ", words);
        Manual manual = Manual.load(Catalog.load().all());
        List<Page> pages = manual.named(name);
        if (!pages.isEmpty()) {
            spec.commandLine().getOut().print(pages.stream().map(PlainText::of).collect(Collectors.joining("\n")));
            return 0;
        }
        PrintWriter err = spec.commandLine().getErr();
        List<Page> near = manual.search(name);
        err.println("hornbook: the manual has no page for " + name + (near.isEmpty() ? "." : ". The nearest are:"));
        near.stream()
                .limit(SUGGESTIONS)
                .forEach(page -> err.println("  " + page.title() + ": " + PlainText.summary(page)));
        return 1;
    }
}
