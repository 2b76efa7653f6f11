package dev.hornbook.ide.cli;

import dev.hornbook.project.Project;
import dev.hornbook.project.ProjectException;
import dev.hornbook.project.analysis.Analysis;
import dev.hornbook.project.analysis.Analyzer;
import dev.hornbook.project.analysis.report.Diagnostic;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Command;

/** {@code hornbook check PATH...}: prints what the editor would mark. */
@Command(name = "check", description = "Reports errors and warnings in programs without running them.")
final class CheckCommand extends SourceCommand {
    private final Set<String> printed = new HashSet<>();

    @Override
    Analyzer analyzer(Path path, Project project) throws ProjectException {
        return project.loneFile() == null ? new Analyzer(project) : Analyzer.around(path);
    }

    @Override
    int run(Project project, Analysis analysis) {
        Path file = project.loneFile();
        List<Diagnostic> found =
                file == null ? analysis.diagnostics() : analysis.diagnostics(analysis.loadedWith(file));
        found.stream().filter(each -> printed.add(each.toString())).forEach(out()::println);
        return found.stream().anyMatch(each -> each.severity() == Diagnostic.Severity.ERROR)
                ? PrologCommand.FAILURE
                : 0;
    }
}
