package dev.hornbook.project.analysis.checks;

import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Term;
import dev.hornbook.project.LoadRequest;
import dev.hornbook.project.analysis.index.IndexedFile;
import dev.hornbook.project.analysis.index.LinkedProgram;
import dev.hornbook.project.analysis.index.Mention;
import dev.hornbook.project.analysis.index.ParsedFile;
import dev.hornbook.project.analysis.report.Diagnostic;
import dev.hornbook.project.analysis.report.Edit;
import java.util.ArrayList;
import java.util.List;

/** Finds loads of files that are not there, and imports of what a module does not export. */
final class LoadChecks {
    private final LinkedProgram program;
    private final IndexedFile unit;

    LoadChecks(LinkedProgram program, IndexedFile unit) {
        this.program = program;
        this.unit = unit;
    }

    List<Diagnostic> run() {
        List<Diagnostic> found = new ArrayList<>();
        for (LoadRequest request : unit.file().loads) {
            if (!program.gaps().isMissing(unit, request)) {
                continue;
            }
            String name = request.name();
            Span span = ParsedFile.spanOf(request.specification());
            if (name != null
                    && !name.equals("user")
                    && !unit.file().optionalLoads.contains(request)) {
                Diagnostic missing = missing(span, name, request.isLibrary());
                // What is to be autoloaded is not looked for until it is called.
                found.add(
                        request.how().equals("autoload")
                                ? new Diagnostic(
                                        span,
                                        Diagnostic.Severity.WARNING,
                                        missing.code(),
                                        missing.message(),
                                        missing.fixes())
                                : missing);
            } else if (name == null && !unit.file().laterLoads.contains(request) && hasUnresolvedCalls()) {
                found.add(
                        Diagnostic.note(
                                span,
                                "Only running the program shows which file this is, so calls that it may answer are not checked."));
            }
        }
        unit.index().mentions.stream()
                .filter(mention -> mention.role() == Mention.Role.IMPORT)
                .forEach(mention -> imported(mention, found));
        return found;
    }

    private boolean hasUnresolvedCalls() {
        return unit.index().mentions.stream().anyMatch(mention -> program.isUnresolved(unit, mention));
    }

    private Diagnostic missing(Span span, String name, boolean library) {
        if (!library) {
            return Diagnostic.error(
                    span, "missing_file", "There is no file " + name + " beside this one or in the project's folder.");
        }
        String message =
                "Hornbook does not provide library(" + name + "), and it is not in the project's library paths.";
        return program.libraries.names().stream()
                .filter(other -> Undefined.isNear(name, other))
                .findFirst()
                .map(near -> Diagnostic.error(
                        span,
                        "missing_file",
                        message + " Did you mean library(" + near + ")?",
                        Diagnostic.fix("Change to library(" + near + ")", new Edit(span, "library(" + near + ")"))))
                .orElseGet(() ->
                        Diagnostic.error(span, "missing_file", message + " What may come from it is not checked."));
    }

    private void imported(Mention mention, List<Diagnostic> found) {
        IndexedFile exporter = program.target(unit, mention.term());
        Term directive = ParsedFile.directive(mention.clause().term());
        if (exporter == null
                || exporter.file().module == null
                || directive == null
                || directive.arity() != 2
                || directive.arg(1).is("except", 1)
                || !exporter.file().skipped.isEmpty()
                || program.expansions().first() != null
                || exporter.file().loads.stream()
                        .anyMatch(request -> request.how().equals("reexport"))
                || program.exports(exporter.module(), mention.indicator())) {
            return;
        }
        found.add(Diagnostic.warning(
                mention.name(),
                "import",
                "The module " + exporter.module() + " does not export " + mention.label() + "."));
    }
}
