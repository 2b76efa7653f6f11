package dev.hornbook.ide.window;

import dev.hornbook.engine.term.Dialect;
import dev.hornbook.help.Manual;
import dev.hornbook.ide.editor.EditorActions;
import dev.hornbook.ide.editor.Editors;
import dev.hornbook.ide.explorer.ProjectTree;
import dev.hornbook.ide.manual.ManualPane;
import dev.hornbook.ide.problems.Problems;
import dev.hornbook.ide.problems.ProblemsPane;
import dev.hornbook.ide.project.CurrentProject;
import dev.hornbook.ide.project.ProjectSettingsDialog;
import dev.hornbook.ide.search.SearchPane;
import dev.hornbook.ide.shell.Actions;
import dev.hornbook.ide.shell.Background;
import dev.hornbook.ide.shell.Controls;
import dev.hornbook.ide.shell.Dock;
import dev.hornbook.ide.shell.Shell;
import dev.hornbook.ide.workspace.Changes;
import dev.hornbook.ide.workspace.OutsideChanges;
import dev.hornbook.ide.workspace.Saving;
import dev.hornbook.ide.workspace.Session;
import dev.hornbook.ide.workspace.Workspace;
import dev.hornbook.project.files.StateFile;
import java.util.List;
import java.util.Set;
import javafx.beans.binding.Bindings;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.value.ObservableValue;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;

/** What the window shows while a project is open. A new pane or editor feature is added here. */
final class Workbench implements AutoCloseable {
    @FXML
    private HBox fileTools;

    @FXML
    private HBox windowTools;

    private final BorderPane view = Controls.layout(this, "workbench.fxml", BorderPane.class);
    private final Actions actions;
    private final Dock dock;
    private final Background analysis;

    Workbench(
            Shell shell,
            Workspace workspace,
            Saving saving,
            Session session,
            OutsideChanges outside,
            StateFile settings) {
        actions = shell.actions();
        analysis = new Background("analysis", shell.dialogs()::error);
        Problems problems = new Problems();
        CurrentProject current = new CurrentProject(workspace, problems, shell.disk());
        ObservableValue<Dialect> dialect = current.dialect();
        Changes changes = new Changes(workspace);
        Editors editors = new Editors(workspace, saving, dialect, shell);
        EditorActions editing = new EditorActions(editors, workspace, shell);
        editing.define(changes);
        dock = new Dock(editors.view(), settings);
        dock.add(new ProjectTree(workspace, shell, outside::watch).pane(), actions)
                .keys("Alt+1");
        ManualPane manual = new ManualPane();
        dock.add(manual.pane(), actions).keys("Alt+6");
        analysis.get(() -> Manual.load(List.of()), manual::setManual);
        dock.add(new ProblemsPane(problems, workspace).pane(), actions).keys("Alt+4");
        dock.title(ProblemsPane.ID)
                .bind(Bindings.size(problems.all())
                        .map(count -> count.intValue() == 0 ? "Problems" : "Problems (" + count + ")"));
        SearchPane search = new SearchPane(workspace, changes, shell.dialogs(), analysis);
        dock.add(search.pane(), actions).keys("Alt+5");
        actions.add(Actions.Menu.EDIT, 3, "edit.search", "Find in Project…", () -> dock.focus(SearchPane.ID))
                .keys("Shortcut+Shift+F");
        actions.add(Actions.Menu.FILE, 5, "file.projectSettings", "Project Settings…", () -> new ProjectSettingsDialog(
                                shell, current.project().get())
                        .show(saved -> workspace.changedOnDisk(Set.of(saved.settingsFile()))))
                .when(current.project()
                        .map(project -> project.loneFile() == null)
                        .orElse(false));
        view.setCenter(dock.view());
        view.setBottom(new StatusBar(workspace, dialect, new SimpleStringProperty("")).view());
    }

    Node view() {
        return view;
    }

    Dock dock() {
        return dock;
    }

    /** Call it once all actions are defined. */
    void fillToolBar() {
        fill(fileTools, "file.new", "file.save", "go.back", "go.forward");
        fill(windowTools, "view.palette", "view.theme");
    }

    private void fill(HBox tools, String... ids) {
        for (String id : ids) {
            tools.getChildren().add(Controls.iconButton(actions.get(id)));
        }
    }

    @Override
    public void close() {
        analysis.close();
    }
}
