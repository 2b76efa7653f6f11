package dev.hornbook.ide.shell;

import dev.hornbook.project.files.FileTree;
import dev.hornbook.project.files.PathChoice;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import javafx.application.Platform;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.TextField;
import javafx.scene.input.MouseEvent;
import org.kordamp.ikonli.feather.Feather;

/** A chooser of a file or a folder that is drawn like the rest of the window. */
final class PathDialog {
    @FXML
    private Button up;

    @FXML
    private Label place;

    @FXML
    private Label nothing;

    @FXML
    private ListView<FileTree.Entry> entries;

    @FXML
    private TextField name;

    private final Node view = Controls.layout(this, "path.fxml", Node.class);
    private final Shell shell;
    private final PathChoice.Purpose purpose;
    private final Path home;
    private Path folder;

    PathDialog(Shell shell, PathChoice.Purpose purpose, Path home) {
        this.shell = shell;
        this.purpose = purpose;
        this.home = home;
        folder = home;
        up.setGraphic(Controls.icon(Feather.ARROW_UP));
        Controls.choosable(
                entries,
                (cell, entry) -> {
                    cell.setText(entry.name());
                    cell.setGraphic(Controls.icon(entry.folder() ? Feather.FOLDER : Feather.FILE));
                },
                this::takeName);
        entries.getStyleClass().remove("edge-to-edge");
        entries.getSelectionModel().selectedItemProperty().addListener((property, before, now) -> {
            // Passing through the list must not lose the name to save under.
            if (now != null && purpose != PathChoice.Purpose.SAVE_FILE) {
                takeName(now);
            }
        });
        if (purpose == PathChoice.Purpose.CHOOSE_FOLDER) {
            name.setPromptText("A name or a path; empty for the folder shown");
        }
    }

    void show(String title, Path start, String suggestion, Consumer<Path> then) {
        enter(start);
        name.setText(suggestion);
        String verb =
                switch (purpose) {
                    case OPEN_FILE -> "Open";
                    case SAVE_FILE -> "Save";
                    case CHOOSE_FOLDER -> "Choose";
                };
        Runnable submit = shell.dialogs().submit(title, view, verb, name, (done, refused) -> {
            refused.accept("");
            attempt(
                    path -> {
                        done.run();
                        Platform.runLater(() -> then.accept(path));
                    },
                    refused);
        });
        entries.addEventHandler(MouseEvent.MOUSE_CLICKED, click -> {
            if (click.getClickCount() == 2 && isOnEntry(click)) {
                submit.run();
            }
        });
    }

    @FXML
    void goUp() {
        enter(folder.resolve("..").normalize());
    }

    private void takeName(FileTree.Entry entry) {
        if (!entry.folder() || purpose != PathChoice.Purpose.SAVE_FILE) {
            name.setText(entry.name());
        }
    }

    private static boolean isOnEntry(MouseEvent click) {
        Node node = click.getPickResult().getIntersectedNode();
        while (node != null && !(node instanceof ListCell)) {
            node = node.getParent();
        }
        return node instanceof ListCell<?> cell && !cell.isEmpty();
    }

    /** In the list, Enter and a double click go into a folder or take a file. Elsewhere the name counts. */
    private void attempt(Consumer<Path> accept, Consumer<String> refused) {
        FileTree.Entry selected = entries.getSelectionModel().getSelectedItem();
        if (Controls.hasFocus(entries) && selected != null) {
            if (selected.folder()) {
                enter(selected.path());
                return;
            }
            takeName(selected);
        }
        Path from = folder;
        String typed = name.getText();
        shell.disk().get(() -> PathChoice.of(purpose, from, typed, home), choice -> follow(choice, accept), refused);
    }

    private void follow(PathChoice choice, Consumer<Path> accept) {
        switch (choice.step()) {
            case SHOW_FOLDER -> {
                name.clear();
                enter(choice.path());
            }
            case ASK_TO_REPLACE ->
                shell.dialogs()
                        .ask(
                                "Replace " + choice.path().getFileName() + "?",
                                "A file of that name exists already.",
                                new Dialogs.Choice("Replace", () -> accept.accept(choice.path())),
                                Dialogs.cancel());
            case ACCEPT -> accept.accept(choice.path());
        }
    }

    private void enter(Path next) {
        folder = next;
        place.setText(next.toString());
        up.setDisable(next.getParent() == null);
        if (purpose != PathChoice.Purpose.SAVE_FILE) {
            name.clear();
        }
        list(List.of(), "");
        String none = purpose == PathChoice.Purpose.CHOOSE_FOLDER ? "No folders here." : "No files here.";
        shell.disk().get(() -> FileTree.list(next), found -> list(found, none), why -> list(List.of(), why));
    }

    private void list(List<FileTree.Entry> found, String otherwise) {
        nothing.setText(otherwise);
        entries.getItems()
                .setAll(found.stream()
                        .filter(entry -> entry.folder() || purpose != PathChoice.Purpose.CHOOSE_FOLDER)
                        .toList());
        entries.scrollTo(0);
        // Or the first press of Down would pass over the first entry.
        entries.getFocusModel().focus(-1);
    }
}
