package dev.hornbook.ide.cli.sources;

import dev.hornbook.ide.cli.options.ExitStatus;
import dev.hornbook.ide.cli.options.ReportOptions;
import dev.hornbook.project.Project;
import dev.hornbook.project.ProjectException;
import dev.hornbook.project.Refusal;
import dev.hornbook.project.analysis.Analysis;
import dev.hornbook.project.analysis.Analyzer;
import dev.hornbook.project.analysis.report.Diagnostic;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code hornbook check PATH...}: prints what the editor would mark. */
@Command(name = "check", description = "Reports errors and warnings in programs without running them.")
public final class CheckCommand extends SourceCommand {
    @Mixin
    final ReportOptions reports = new ReportOptions();

    /** What has been printed, since the paths may overlap. */
    private final Map<String, Diagnostic> printed = new LinkedHashMap<>();

    @Override
    public Integer call() {
        try {
            reports.refuseBadTargets();
            int status = super.call();
            if (status != ExitStatus.ERROR) {
                reports.write(
                        "check",
                        printed.values().stream()
                                .map(each -> new ReportOptions.Row(
                                        each.span().source().name(),
                                        each.code(),
                                        each.severity().name().toLowerCase(Locale.ROOT),
                                        each.message(),
                                        each.span()))
                                .toList());
            }
            return status;
        } catch (Refusal refused) {
            err().println("hornbook: " + refused.getMessage());
            return ExitStatus.ERROR;
        }
    }

    @Override
    Analyzer analyzer(Path path, Project project) throws ProjectException {
        return project.loneFile() == null ? new Analyzer(project) : Analyzer.around(path);
    }

    @Override
    int run(Project project, Analysis analysis) {
        Path file = project.loneFile();
        List<Diagnostic> found =
                file == null ? analysis.diagnostics() : analysis.diagnostics(analysis.loadedWith(file));
        found.stream()
                .filter(each -> printed.putIfAbsent(each.toString(), each) == null)
                .forEach(out()::println);
        return found.stream().anyMatch(each -> each.severity() == Diagnostic.Severity.ERROR) ? ExitStatus.FAILURE : 0;
    }
}
