package dev.hornbook.ide.project;

import dev.hornbook.ide.shell.Controls;
import dev.hornbook.ide.shell.Shell;
import dev.hornbook.project.Template;
import java.nio.file.Path;
import java.util.function.Consumer;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.control.ListView;
import javafx.scene.control.TextField;

/** Asks for a name, a place and a template, and makes the project. */
public final class NewProjectDialog {
    @FXML
    private TextField name;

    @FXML
    private TextField parent;

    @FXML
    private ListView<Template> templates;

    private final Node view = Controls.layout(this, "new-project.fxml", Node.class);
    private final Shell shell;

    public NewProjectDialog(Shell shell, Path usualParent) {
        this.shell = shell;
        parent.setText(usualParent.toString());
        Controls.choosable(
                templates, (cell, each) -> cell.setGraphic(Controls.row(each.title(), each.description())), each -> {});
        templates.getStyleClass().remove("edge-to-edge");
        templates.getItems().setAll(Template.values());
        templates.getSelectionModel().selectFirst();
    }

    public void show(Consumer<Path> open) {
        shell.dialogs().submit("New Project", view, "Create", name, (done, refused) -> {
            Template template = templates.getSelectionModel().getSelectedItem();
            String folder = name.getText().strip();
            String place = parent.getText().strip();
            if (folder.isEmpty() || template == null) {
                refused.accept("Give the project a name, and choose what it starts from.");
                return;
            }
            shell.disk()
                    .get(
                            () -> template.create(Path.of(place, folder)),
                            project -> {
                                done.run();
                                open.accept(project.root());
                            },
                            refused);
        });
    }

    @FXML
    void browse() {
        shell.choosers().folder("Where to Put the Project", folder -> parent.setText(folder.toString()));
    }
}
