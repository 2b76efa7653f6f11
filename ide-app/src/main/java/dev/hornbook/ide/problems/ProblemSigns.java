package dev.hornbook.ide.problems;

import dev.hornbook.ide.editor.Editor;
import dev.hornbook.ide.editor.Editors;
import java.util.Optional;
import javafx.collections.ListChangeListener;
import javafx.scene.Node;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.StackPane;

/** A sign in the gutter beside each line that has a problem. */
public final class ProblemSigns {
    private ProblemSigns() {}

    public static void install(Problems problems, Editors editors) {
        editors.install(
                editor -> editor.gutter().add(line -> worst(problems, editor, line), (line, worst) -> sign(worst)));
        problems.all().addListener((ListChangeListener<Problem>)
                change -> editors.all().forEach(editor -> editor.gutter().refresh()));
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
            sign.getChildren().add(ProblemsPane.icon(problem.error()));
            Tooltip.install(sign, new Tooltip(problem.message()));
        });
        return sign;
    }
}
