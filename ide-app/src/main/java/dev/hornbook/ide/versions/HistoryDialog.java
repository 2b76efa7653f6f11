package dev.hornbook.ide.versions;

import dev.hornbook.ide.editor.EditorActions;
import dev.hornbook.ide.shell.Actions;
import dev.hornbook.ide.shell.Controls;
import dev.hornbook.ide.shell.Latest;
import dev.hornbook.ide.shell.Shell;
import dev.hornbook.ide.workspace.Document;
import dev.hornbook.ide.workspace.Workspace;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import javafx.collections.FXCollections;
import javafx.collections.ListChangeListener;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;

/** Keeps each saved version of an open file in the local history, and shows them with a way back. */
public final class HistoryDialog {
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("d MMM yyyy, HH:mm:ss", Locale.ENGLISH).withZone(ZoneId.systemDefault());

    private final LocalHistory history;
    private final Shell shell;

    public HistoryDialog(LocalHistory history, Shell shell) {
        this.history = history;
        this.shell = shell;
    }

    public void install(Workspace workspace, EditorActions editing) {
        workspace.documents().addListener((ListChangeListener<Document>) change -> {
            while (change.next()) {
                change.getAddedSubList().forEach(document -> document.saved()
                        .addListener((property, before, now) -> keep(document.path(), before.text(), now.text())));
            }
        });
        editing.add(Actions.Menu.FILE, 3, "file.history", "Local History…", editor -> {
            Path file = editor.document().path();
            shell.disk().get(() -> history.versions(file), versions -> show(editor.document(), versions));
        });
    }

    /** The version that is being replaced may be one that Hornbook never saved. */
    private void keep(Path file, String before, String now) {
        if (!before.equals(now)) {
            shell.disk()
                    .get(
                            () -> {
                                history.keep(file, before, Instant.now());
                                history.keep(file, now, Instant.now());
                                return file;
                            },
                            kept -> {},
                            reason -> shell.notices().tell("The local history cannot be kept: " + reason));
        }
    }

    private void show(Document document, List<LocalHistory.Saved> versions) {
        if (versions.isEmpty()) {
            shell.dialogs().error(document.name() + " has no history yet. Each version that you save will be kept.");
            return;
        }
        ListView<LocalHistory.Saved> list = new ListView<>(FXCollections.observableArrayList(versions));
        list.setId("versions");
        Controls.choosable(list, (cell, version) -> cell.setText(TIME.format(version.time())), version -> {});
        list.getStyleClass().remove("edge-to-edge");
        list.setMinWidth(190);
        list.setPrefSize(190, 0);
        DiffView diff = new DiffView();
        HBox.setHgrow(diff.view(), Priority.ALWAYS);
        Latest comparing = new Latest(shell.disk());
        String present = document.text().get();
        list.getSelectionModel().selectedItemProperty().addListener((property, before, now) -> {
            if (now != null) {
                comparing.get(() -> Differences.of(present, now.text()), diff::show);
            }
        });
        // Unless there are changes, the newest version is the text on screen.
        list.getSelectionModel().select(document.changed().get() ? 0 : Math.min(1, versions.size() - 1));
        Label legend = Controls.label(
                "Restore removes the red lines and brings the green ones. Undo takes that back.", "detail");
        shell.dialogs()
                .submit(
                        "History of " + document.name(),
                        new VBox(8, legend, new HBox(8, list, diff.view())),
                        "Restore",
                        list,
                        (done, refused) -> {
                            LocalHistory.Saved chosen = list.getSelectionModel().getSelectedItem();
                            if (chosen == null) {
                                refused.accept("Choose a version first.");
                            } else {
                                shell.disk()
                                        .get(
                                                chosen::text,
                                                text -> {
                                                    done.run();
                                                    document.text().set(text);
                                                },
                                                refused);
                            }
                        });
    }
}
