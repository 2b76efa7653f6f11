package dev.hornbook.project.build;

import dev.hornbook.project.ProgramJar;
import dev.hornbook.project.Project;
import dev.hornbook.project.analysis.Analysis;
import dev.hornbook.project.analysis.Analyzer;
import dev.hornbook.project.analysis.report.Diagnostic;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes one jar of a project as it is on disk. */
public final class Build {
    private Build() {}

    /**
     * Writes the jar, and returns the errors in its sources.
     *
     * @param goal what the jar runs; null for the project's main goal
     */
    public static List<Diagnostic> jar(Project project, @Nullable String goal, Path jar) throws IOException {
        Analysis analysis = new Analyzer(project).analyse();
        ProgramJar.build(project, analysis.filesAndDependencies(), goal, jar.toAbsolutePath());
        return analysis.diagnostics().stream()
                .filter(each -> each.severity() == Diagnostic.Severity.ERROR)
                .toList();
    }
}
