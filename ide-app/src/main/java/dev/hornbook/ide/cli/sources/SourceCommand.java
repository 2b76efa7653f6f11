package dev.hornbook.ide.cli.sources;

import dev.hornbook.ide.cli.options.EngineOptions;
import dev.hornbook.ide.cli.options.ExitStatus;
import dev.hornbook.ide.cli.options.HelpOption;
import dev.hornbook.project.Project;
import dev.hornbook.project.ProjectException;
import dev.hornbook.project.analysis.Analysis;
import dev.hornbook.project.analysis.Analyzer;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** A command that works on the text of programs, and runs none of them. */
abstract class SourceCommand implements Callable<Integer> {
    @Parameters(paramLabel = "PATH", arity = "1..*", description = "Files, folders or projects.")
    List<Path> paths = new ArrayList<>();

    @Mixin
    final HelpOption help = new HelpOption();

    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    /** Does the work for one project, and returns the exit status. */
    abstract int run(Project project, Analysis analysis);

    Analyzer analyzer(Path path, Project project) throws ProjectException {
        return new Analyzer(project);
    }

    PrintWriter out() {
        return spec.commandLine().getOut();
    }

    PrintWriter err() {
        return spec.commandLine().getErr();
    }

    @Override
    public Integer call() {
        int status = 0;
        try {
            List<Project> projects = EngineOptions.open(paths);
            for (int i = 0; i < projects.size(); i++) {
                Project project = projects.get(i);
                status = Math.max(
                        status, run(project, analyzer(paths.get(i), project).analyse()));
            }
        } catch (ProjectException refused) {
            err().println("hornbook: " + refused.getMessage());
            return ExitStatus.ERROR;
        }
        return status;
    }
}
