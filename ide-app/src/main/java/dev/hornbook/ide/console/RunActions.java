package dev.hornbook.ide.console;

import static dev.hornbook.ide.shell.Actions.Menu.RUN;

import dev.hornbook.ide.session.TopLevel;
import dev.hornbook.ide.shell.Actions;
import dev.hornbook.ide.shell.Controls;
import dev.hornbook.ide.shell.Dock;
import dev.hornbook.project.Project;
import java.util.List;
import java.util.Objects;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import org.kordamp.ikonli.feather.Feather;

/** The Run menu, and the goal and buttons in the tool bar. */
public final class RunActions {
    private final ComboBox<String> goal = new ComboBox<>();
    private final Actions actions;
    private final ConsoleModel console;
    private boolean untouched;

    public RunActions(
            ConsoleModel console, ConsolePane pane, ObservableValue<Project> project, Actions actions, Dock dock) {
        this.actions = actions;
        this.console = console;
        ObservableValue<Boolean> open = project.map(any -> true).orElse(false);
        ObservableValue<Boolean> more = console.state().map(state -> state == TopLevel.State.MORE);
        actions.add(RUN, 1, "run.start", "Run", () -> {
                    dock.focus(ConsolePane.ID);
                    untouched = false;
                    console.run(goal.getEditor().getText());
                })
                .keys("F5")
                .icon(Feather.PLAY)
                .when(open);
        actions.add(RUN, 1, "run.stop", "Stop", console::stop)
                .keys("Shift+F5")
                .icon(Feather.SQUARE)
                .when(console.stoppable());
        actions.add(RUN, 1, "run.goal", "Choose the Goal", goal::requestFocus).when(open);
        actions.add(RUN, 2, "run.next", "Next Answer", () -> console.next(false))
                .keys("F6")
                .icon(Feather.CHEVRON_RIGHT)
                .when(more);
        actions.add(RUN, 2, "run.all", "All Answers", () -> console.next(true))
                .keys("Shift+F6")
                .icon(Feather.CHEVRONS_RIGHT)
                .when(more);
        actions.add(RUN, 2, "run.table", "Answers as a Table", () -> {
                    dock.show(ConsolePane.ID);
                    pane.toggleTable();
                })
                .icon(Feather.GRID)
                .when(open);
        actions.add(RUN, 9, "run.link", "Follow a Link in the Console…", pane::pickLink)
                .keys("Shortcut+L")
                .when(open);
        actions.add(RUN, 9, "run.reset", "Reset Engine", console::reset)
                .icon(Feather.ROTATE_CCW)
                .when(open);
        actions.add(RUN, 9, "run.clear", "Clear Console", pane::clear)
                .icon(Feather.TRASH_2)
                .when(open);
        List.of("run.next", "run.all", "run.stop").forEach(pane::offer);
        List.of("run.table", "run.reset", "run.clear").forEach(pane::offerIcon);
        console.state().addListener((property, before, now) -> {
            if (now == TopLevel.State.READING) {
                dock.show(ConsolePane.ID);
            }
        });

        goal.setId("goal");
        goal.getEditor().textProperty().addListener((property, before, now) -> untouched = false);
        goal.setOnHidden(event -> untouched = false);
        // A combo box opens its list when F4 is let go, and F4 is Debug.
        goal.addEventFilter(KeyEvent.KEY_RELEASED, key -> {
            if (key.getCode() == KeyCode.F4) {
                key.consume();
            }
        });
        goal.setEditable(true);
        goal.setPromptText("A goal to run, such as main");
        goal.setAccessibleText("Goal to run");
        goal.setPrefWidth(280);
        goal.addEventFilter(KeyEvent.KEY_PRESSED, key -> {
            if (key.getCode() == KeyCode.ENTER && !goal.isShowing()) {
                actions.get("run.start").run();
            }
        });
        project.addListener((property, before, now) -> {
            if (now == null) {
                pane.clear();
            }
            goal.getItems()
                    .setAll(now == null ? List.of() : now.settings().goals().values());
            goal.setValue(
                    now == null ? "" : Objects.requireNonNullElse(now.settings().mainGoal(), ""));
            goal.getEditor().setText(goal.getValue());
            untouched = true;
        });
    }

    /** The goal in the tool bar; empty if that only came from the project's settings, and the user has typed a query. */
    public String chosenGoal() {
        return untouched && console.hasTypedQuery() ? "" : goal.getEditor().getText();
    }

    public List<Node> tools() {
        Button run = Controls.button(actions.get("run.start"));
        run.getStyleClass().add("success");
        Button stop = Controls.button(actions.get("run.stop"));
        stop.getStyleClass().add("danger");
        return List.of(goal, run, stop);
    }
}
