package dev.hornbook.ide.problems;

import dev.hornbook.ide.shell.Controls;
import dev.hornbook.ide.shell.Dock;
import dev.hornbook.ide.workspace.Workspace;
import java.util.Optional;
import java.util.function.Function;
import javafx.scene.Node;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import org.kordamp.ikonli.feather.Feather;

/** The Problems pane. Each line leads to its place. */
public final class ProblemsPane {
    public static final String ID = "problems";

    private final ListView<Problem> list;

    /** {@code help} finds what opens the manual at the subject of a message. */
    public ProblemsPane(Problems problems, Workspace workspace, Function<String, Optional<Runnable>> help) {
        list = new ListView<>(problems.all());
        list.setId("problem-list");
        list.setPlaceholder(Controls.label("No problems. Mistakes in your program will be listed here.", "hint"));
        Controls.choosable(
                list,
                (cell, problem) -> cell.setGraphic(row(problem, help.apply(problem.message()))),
                problem -> workspace.goTo(problem.place()));
    }

    public Dock.Pane pane() {
        return new Dock.Pane(ID, "Problems", Dock.Side.BOTTOM, list, list::requestFocus);
    }

    public static Node icon(boolean error) {
        return error
                ? Controls.icon(Feather.X_CIRCLE, "error-icon")
                : Controls.icon(Feather.ALERT_TRIANGLE, "warning-icon");
    }

    private static Node row(Problem problem, Optional<Runnable> help) {
        Label place = Controls.label(problem.place().label(), "detail");
        place.setMinWidth(Region.USE_PREF_SIZE);
        HBox row = new HBox(
                icon(problem.error()), place, Controls.row(problem.message().replace('\n', ' '), ""));
        row.getStyleClass().add("row");
        help.ifPresent(open -> {
            Hyperlink link = new Hyperlink("manual");
            link.setMinWidth(Region.USE_PREF_SIZE);
            link.setOnAction(event -> open.run());
            row.getChildren().add(link);
        });
        return row;
    }
}
