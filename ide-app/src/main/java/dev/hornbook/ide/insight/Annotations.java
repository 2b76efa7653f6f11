package dev.hornbook.ide.insight;

import dev.hornbook.engine.term.Message;
import dev.hornbook.ide.editor.Editor;
import dev.hornbook.ide.editor.Editors;
import dev.hornbook.ide.editor.Marks;
import dev.hornbook.ide.problems.Problem;
import dev.hornbook.ide.problems.Problems;
import dev.hornbook.ide.shell.Background;
import dev.hornbook.ide.workspace.Document;
import dev.hornbook.ide.workspace.Place;
import dev.hornbook.ide.workspace.Workspace;
import dev.hornbook.project.analysis.Analysis;
import dev.hornbook.project.analysis.checks.Repetitions;
import dev.hornbook.project.analysis.editing.Highlight;
import dev.hornbook.project.analysis.report.Diagnostic;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.animation.PauseTransition;

/** Keeps colours by meaning, underlines, the occurrences of a variable and the list of problems up to date. */
public final class Annotations {
    private static final int MOST_PROBLEMS = 2000;

    private final Insight insight;
    private final PauseTransition caretRest = new PauseTransition();

    private Annotations(Insight insight) {
        this.insight = insight;
    }

    /**
     * Has every editor show what analysis finds.
     *
     * @param rechecking a thread for nothing but the problems of the text that is being typed
     */
    public static void install(
            Insight insight, Workspace workspace, Editors editors, Problems problems, Background rechecking) {
        EarlyProblems early = new EarlyProblems(
                insight, (document, found) -> showEarly(document, found, editors, problems), rechecking);
        insight.onEdit(early::edited);
        new Annotations(insight).follow(workspace, editors, problems, early);
    }

    /** What several files have for one reason is listed once, so only the whole analysis adds such a problem. */
    private static void showEarly(Document document, List<Diagnostic> found, Editors editors, Problems problems) {
        editors.showing().stream()
                .filter(editor -> editor.document().equals(document))
                .forEach(editor -> editor.mark("problems", underlines(found)));
        Map<Boolean, List<Problem>> listed = problems.from(Problems.Origin.ANALYSIS).stream()
                .collect(Collectors.partitioningBy(each -> each.place().file().equals(document.path())));
        Set<String> told = Objects.requireNonNull(listed.get(true)).stream()
                .map(Problem::message)
                .collect(Collectors.toSet());
        problems.replace(
                Problems.Origin.ANALYSIS,
                Stream.concat(
                                Repetitions.dropAcrossFiles(found).stream()
                                        .filter(each -> !Repetitions.isToldOnce(each) || told.contains(each.message()))
                                        .map(Annotations::problem),
                                Objects.requireNonNull(listed.get(false)).stream())
                        .limit(MOST_PROBLEMS)
                        .toList());
    }

    private static Problem problem(Diagnostic found) {
        return new Problem(Place.of(found.span()), severity(found), found.message());
    }

    private void follow(Workspace workspace, Editors editors, Problems problems, EarlyProblems early) {
        insight.onChange(() -> {
            editors.showing().forEach(this::annotate);
            insight.ask(Analysis::filesAndDependencies, workspace::knowFiles);
            insight.ask(Annotations::problems, found -> {
                problems.replace(Problems.Origin.ANALYSIS, found);
                workspace.withActive(early::prepare);
            });
        });
        caretRest.setOnFinished(event -> editors.withActive(this::markOccurrences));
        editors.install(editor -> {
            editor.area().caretPositionProperty().addListener((property, before, now) -> insight.awaitPause(caretRest));
            if (!editors.isFirst(editor)) {
                annotate(editor);
            }
        });
    }

    private void annotate(Editor editor) {
        Path file = editor.document().path();
        int caret = editor.area().getCaretPosition();
        insight.ask(analysis -> underlines(analysis.diagnostics(file)), marks -> editor.mark("problems", marks));
        insight.ask(
                analysis -> meanings(analysis.highlights(file)).expectEditsAt(caret),
                marks -> editor.mark("meanings", marks));
    }

    private void markOccurrences(Editor editor) {
        Path file = editor.document().path();
        int caret = editor.area().getCaretPosition();
        insight.ask(analysis -> analysis.occurrences(file, caret), spans -> {
            Marks marks = new Marks();
            spans.forEach(span -> marks.add(span.start(), span.end(), "occurrence"));
            editor.mark("occurrences", marks);
        });
    }

    /** Only what the lexer cannot tell; its own colours are already there. */
    private static Marks meanings(List<Highlight> highlights) {
        Marks marks = new Marks();
        for (Highlight each : highlights) {
            String style =
                    switch (each.style()) {
                        case HEAD -> "head";
                        case BUILTIN -> "built-in";
                        case LIBRARY -> "library";
                        case OWN -> "own";
                        case DYNAMIC -> "dynamic";
                        case UNDEFINED -> "undefined";
                        case SINGLETON -> "singleton";
                        case UNUSED -> "unused";
                        default -> "";
                    };
            if (!style.isEmpty()) {
                marks.add(each.start(), each.end(), style);
            }
        }
        return marks;
    }

    private static Marks underlines(List<Diagnostic> diagnostics) {
        Marks marks = new Marks();
        for (Diagnostic each : diagnostics) {
            int end = Math.max(1, each.span().end());
            marks.add(
                    Math.min(each.span().start(), end - 1),
                    end,
                    severity(each).name().toLowerCase(Locale.ROOT) + "-mark");
        }
        return marks;
    }

    /** Those of the current program first, so that the limit falls on the others. */
    private static List<Problem> problems(Analysis analysis) {
        return Stream.concat(
                        analysis.diagnostics().stream().sorted(Comparator.comparing(Diagnostic::severity)),
                        analysis.diagnostics(analysis.filesAndDependencies()).stream()
                                .sorted(Comparator.comparing(Diagnostic::severity)))
                .map(Annotations::problem)
                .distinct()
                .limit(MOST_PROBLEMS)
                .toList();
    }

    static Message.Severity severity(Diagnostic diagnostic) {
        return Message.Severity.valueOf(diagnostic.severity().name());
    }
}
