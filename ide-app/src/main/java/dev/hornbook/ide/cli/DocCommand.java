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
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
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

    @Mixin
    final HelpOption help = new HelpOption();

    @Parameters(arity = "1..*", paramLabel = "NAME[/ARITY]", description = "A name, a library, or words to search for.")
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
        List<Page> library = manual.pages().stream()
                .filter(page -> page.declarations().stream()
                        .anyMatch(
                                each -> name.equals(each.library()) || name.equals("library(" + each.library() + ")")))
                .toList();
        if (!library.isEmpty()) {
            library.forEach(page -> spec.commandLine().getOut().println(line(page)));
            return 0;
        }
        PrintWriter err = spec.commandLine().getErr();
        List<Page> near = manual.search(name);
        err.println("hornbook: the manual has no page for " + name + (near.isEmpty() ? "." : ". The nearest are:"));
        near.stream().limit(SUGGESTIONS).forEach(page -> err.println("  " + line(page)));
        return 1;
    }

    private static String line(Page page) {
        return page.title() + ": " + PlainText.summary(page).replaceFirst("(?<=\\w\\.) .*", "");
    }
}
