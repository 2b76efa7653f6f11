package dev.hornbook.ide.window;

import dev.hornbook.ide.project.NewProjectDialog;
import dev.hornbook.ide.shell.Controls;
import dev.hornbook.ide.shell.Picker;
import dev.hornbook.ide.shell.Shell;
import dev.hornbook.ide.workspace.Visits;
import dev.hornbook.project.files.FileProblem;
import dev.hornbook.project.files.FileTree;
import dev.hornbook.project.files.TextFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.layout.HBox;

/** The first screen: ways to start, recent projects and the examples. */
final class Welcome {
    private record Example(Path folder, String summary) {}

    @FXML
    private HBox starts;

    @FXML
    private ListView<Path> recent;

    @FXML
    private ListView<Example> examples;

    @FXML
    private Label copies;

    private final Node view = Controls.layout(this, "welcome.fxml", Node.class);
    private final Visits visits;
    private final Shell shell;
    private final Places places;

    Welcome(Visits visits, Shell shell, Places places) {
        this.visits = visits;
        this.shell = shell;
        this.places = places;
        recent.setItems(visits.recent());
        Controls.choosable(
                recent, (cell, path) -> cell.setGraphic(Controls.row(name(path), path.toString())), visits::enter);
        Controls.choosable(
                examples,
                (cell, example) -> cell.setGraphic(Controls.row(name(example.folder()), example.summary())),
                this::openCopy);
        copies.setText("An example opens as your own copy, in " + places.projects() + ".");
        shell.disk().get(() -> examplesIn(places.examples()), examples.getItems()::setAll);
    }

    Node view() {
        return view;
    }

    void offer(String... actionIds) {
        for (String id : actionIds) {
            Button button = Controls.button(shell.actions().get(id));
            button.getStyleClass().remove("flat");
            button.setFocusTraversable(true);
            starts.getChildren().add(button);
        }
        starts.getChildren().get(0).getStyleClass().add("accent");
    }

    void newProject() {
        new NewProjectDialog(shell, places.projects()).show(visits::enter);
    }

    void pickExample() {
        shell.picker()
                .show(
                        "Open a copy of an example",
                        examples.getItems().stream()
                                .map(each -> new Picker.Item(name(each.folder()), each.summary(), () -> openCopy(each)))
                                .toList());
    }

    void pickRecent() {
        shell.picker()
                .show(
                        "Open a recent project",
                        visits.recent().stream()
                                .map(each -> new Picker.Item(name(each), each.toString(), () -> visits.enter(each)))
                                .toList());
    }

    private void openCopy(Example example) {
        shell.disk().get(() -> FileTree.copyInto(example.folder(), places.projects()), visits::enter);
    }

    private static List<Example> examplesIn(Path folder) throws FileProblem {
        List<Example> found = new ArrayList<>();
        if (Files.isDirectory(folder)) {
            for (FileTree.Entry entry : FileTree.list(folder)) {
                if (entry.folder()) {
                    found.add(new Example(entry.path(), summary(entry)));
                }
            }
        }
        return found;
    }

    /** The comment on the first line of the example's main file. */
    private static String summary(FileTree.Entry example) throws FileProblem {
        Path main = example.path().resolve(example.name() + ".pl");
        String text = Files.exists(main) ? TextFile.read(main, null).text() : "";
        return text.startsWith("%") ? text.lines().findFirst().orElse("").replaceFirst("%+ *", "") : "";
    }

    private static String name(Path path) {
        return String.valueOf(path.getFileName());
    }
}
