package dev.hornbook.ide.bugs;

import dev.hornbook.ide.console.ConsoleModel;
import dev.hornbook.ide.console.ConsolePane;
import dev.hornbook.ide.shell.Action;
import dev.hornbook.ide.shell.Actions;
import dev.hornbook.ide.shell.Dock;
import dev.hornbook.ide.shell.Picker;
import dev.hornbook.ide.shell.Shell;
import dev.hornbook.ide.testing.TestsPane;
import dev.hornbook.ide.workspace.Workspace;
import java.util.ArrayList;
import java.util.List;
import javafx.beans.value.ObservableValue;
import org.kordamp.ikonli.feather.Feather;

/** The ways to the Bug pane: the Run menu, the Console's links and button, and the Tests pane. */
public final class BugActions {
    private final BugModel model;
    private final ConsoleModel console;
    private final Shell shell;
    private final Dock dock;

    public BugActions(BugModel model, ConsoleModel console, Shell shell, Dock dock) {
        this.model = model;
        this.console = console;
        this.shell = shell;
        this.dock = dock;
    }

    public void install(Workspace workspace, ConsolePane consolePane, TestsPane testsPane) {
        dock.addWhenNeeded(new BugPane(model, workspace).pane(), shell.actions());
        ObservableValue<Boolean> asked = console.latestQuery().map(query -> !query.isEmpty());
        Action inTests = add("bugs.tests", "Find the Bug with the Tests", () -> model.search(null))
                .icon(Feather.SEARCH)
                .when(workspace.root().isNotNull());
        Action inQuery = add("bugs.query", "Find the Bug in the Last Query", () -> model.search(goal()))
                .when(asked);
        Action missing = add("bugs.missing", "An Answer Is Missing", () -> model.missingAnswer(goal()))
                .when(asked);
        shell.actions()
                .add(Actions.Menu.RUN, 5, "bugs.wrong", "An Answer Is Wrong…", this::pickAnswer)
                .icon(Feather.HELP_CIRCLE)
                .when(console.answered());
        console.offerAfterFailure("Find the Bug", inQuery::run, true);
        console.offerAfterFailure("An answer is missing", missing::run, false);
        consolePane.offer("bugs.wrong").setText("Wrong Answer?");
        testsPane.offerOnFailure("Find the Bug", inTests);
    }

    private void pickAnswer() {
        String goal = goal();
        List<String> answers = console.answerTexts();
        List<Picker.Item> items = new ArrayList<>();
        for (int i = answers.size() - 1; i >= 0; i--) {
            int answer = i;
            items.add(new Picker.Item(
                    "This answer is wrong: " + answers.get(i), "", inPane(() -> model.wrongAnswer(goal, answer))));
        }
        items.add(new Picker.Item("An answer is missing", "", inPane(() -> model.missingAnswer(goal))));
        shell.picker().show("What is wrong with " + goal + "?", items);
    }

    /** The latest query, without its full stop. */
    private String goal() {
        return console.latestQuery().getValue().replaceFirst("\\s*\\.$", "");
    }

    private Action add(String id, String title, Runnable effect) {
        return shell.actions().add(Actions.Menu.RUN, 5, id, title, inPane(effect));
    }

    private Runnable inPane(Runnable effect) {
        return () -> {
            dock.focus(BugPane.ID);
            effect.run();
        };
    }
}
