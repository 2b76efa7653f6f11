package dev.hornbook.ide.cli.sources;

import dev.hornbook.engine.term.Source;
import dev.hornbook.ide.cli.options.ExitStatus;
import dev.hornbook.project.Project;
import dev.hornbook.project.Refusal;
import dev.hornbook.project.analysis.Analysis;
import dev.hornbook.project.analysis.report.Diagnostic;
import dev.hornbook.project.files.FileProblem;
import dev.hornbook.project.files.TextFile;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code hornbook fmt [--check] PATH...}: formats in place, keeping each file's encoding and line ends. */
@Command(name = "fmt", description = "Formats programs in place.")
public final class FormatCommand extends SourceCommand {
    @Option(
            names = "--check",
            description = "Changes nothing: lists the files that would change, and exits with 1 if there are any.")
    boolean check;

    @Override
    int run(Project project, Analysis analysis) {
        int status = 0;
        for (Path file : project.sourceFiles()) {
            try {
                status = Math.max(status, format(file, analysis));
            } catch (Refusal | FileProblem problem) {
                err().println(file + ": error: " + problem.getMessage());
                status = ExitStatus.ERROR;
            }
        }
        return status;
    }

    private int format(Path file, Analysis analysis) throws Refusal, FileProblem {
        if (analysis.diagnostics(file).stream()
                .anyMatch(each -> each.code().equals("unread") && each.severity() == Diagnostic.Severity.NOTE)) {
            return 0;
        }
        TextFile saved = TextFile.read(file, null);
        Source analysed = analysis.source(file);
        if (analysed == null
                || !analysed.text().lines().toList().equals(saved.text().lines().toList())) {
            throw new Refusal("not formatted, because its encoding is in doubt or it has just changed");
        }
        String formatted = analysis.format(file).replace("\r\n", "\n").replace('\r', '\n');
        for (Diagnostic problem : analysis.diagnostics(file)) {
            if (problem.code().equals("syntax")) {
                err().println(problem.span() + ": warning: This clause has a syntax error, and is not formatted.");
            }
        }
        if (formatted.equals(saved.text())) {
            return 0;
        }
        if (!check) {
            saved.save(file, formatted);
        }
        out().println(file);
        return check ? ExitStatus.FAILURE : 0;
    }
}
