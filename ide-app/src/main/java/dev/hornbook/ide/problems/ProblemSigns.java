package dev.hornbook.ide.problems;

import dev.hornbook.engine.term.Message;
import dev.hornbook.ide.editor.Decorations;
import dev.hornbook.ide.editor.Editor;
import dev.hornbook.ide.editor.Editors;
import java.util.Optional;
import javafx.collections.ListChangeListener;
import javafx.scene.Node;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.StackPane;

/** A sign in the gutter beside each line that has a problem, and a mark on the scroll bar. */
public final class ProblemSigns {
    private ProblemSigns() {}

    public static void install(Problems problems, Editors editors) {
        editors.install(
                editor -> editor.gutter().add(line -> worst(problems, editor, line), (line, worst) -> sign(worst)));
        problems.all().addListener((ListChangeListener<Problem>)
                change -> editors.all().forEach(editor -> {
                    editor.gutter().refresh();
                    markScrollBar(problems, editor);
                }));
        editors.install(editor -> markScrollBar(problems, editor));
    }

    private static void markScrollBar(Problems problems, Editor editor) {
        editor.decorations()
                .markScrollBar(problems.all().stream()
                        .filter(each -> each.severity() != Message.Severity.NOTE
                                && each.place().file().equals(editor.document().path()))
                        .map(each -> new Decorations.Stripe(
                                each.place().line() - 1, each.error() ? "error" : "warning", each.message()))
                        .toList());
    }

    private static Optional<Problem> worst(Problems problems, Editor editor, int line) {
        return problems.all().stream()
                .filter(each -> each.place().line() == line + 1
                        && each.place().file().equals(editor.document().path()))
                .findFirst();
    }

    private static Node sign(Optional<Problem> worst) {
        StackPane sign = new StackPane();
        sign.getStyleClass().add("sign");
        worst.ifPresent(problem -> {
            sign.getChildren().add(ProblemsPane.icon(problem.severity()));
            Tooltip.install(sign, new Tooltip(problem.message()));
        });
        return sign;
    }
}
