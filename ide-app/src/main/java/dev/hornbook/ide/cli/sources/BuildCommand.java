package dev.hornbook.ide.cli.sources;

import dev.hornbook.ide.cli.options.ExitStatus;
import dev.hornbook.ide.cli.options.HelpOption;
import dev.hornbook.project.Project;
import dev.hornbook.project.ProjectException;
import dev.hornbook.project.analysis.report.Diagnostic;
import dev.hornbook.project.build.Build;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code hornbook build PATH [-g GOAL] -o APP.jar}: makes a program that runs with {@code java -jar}. */
@Command(name = "build", description = "Makes one jar that runs with java -jar.")
public final class BuildCommand implements Callable<Integer> {
    @Mixin
    final HelpOption help = new HelpOption();

    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Parameters(paramLabel = "PATH", description = "A file, folder or project.")
    Path path = Path.of("");

    @Option(
            names = {"-g", "--goal"},
            paramLabel = "GOAL",
            description = "What the jar runs; by default the main goal.")
    @Nullable
    String goal;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "APP.jar",
            description = "The jar to write.")
    Path output = Path.of("");

    @Override
    public Integer call() {
        PrintWriter err = spec.commandLine().getErr();
        try {
            List<Diagnostic> errors = Build.jar(Project.open(path), goal, output);
            errors.forEach(err::println);
            if (!errors.isEmpty()) {
                err.println("warning: " + output + " was built, but its sources have errors");
            }
            return 0;
        } catch (ProjectException refused) {
            err.println("hornbook: " + refused.getMessage());
        } catch (IOException failure) {
            err.println("hornbook: cannot build " + output + ": " + failure.getMessage());
        }
        return ExitStatus.ERROR;
    }
}
