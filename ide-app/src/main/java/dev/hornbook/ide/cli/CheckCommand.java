package dev.hornbook.ide.cli;

import dev.hornbook.project.Project;
import dev.hornbook.project.analysis.Analysis;
import dev.hornbook.project.analysis.report.Diagnostic;
import java.util.List;
import picocli.CommandLine.Command;

/** {@code hornbook check PATH...}: prints what the editor would mark. */
@Command(name = "check", description = "Reports errors and warnings in programs without running them.")
final class CheckCommand extends SourceCommand {
    @Override
    int run(Project project, Analysis analysis) {
        List<Diagnostic> found = analysis.diagnostics();
        found.forEach(out()::println);
        return found.stream().anyMatch(each -> each.severity() == Diagnostic.Severity.ERROR)
                ? PrologCommand.FAILURE
                : 0;
    }
}
