package dev.hornbook.ide.window;

import dev.hornbook.engine.term.Dialect;
import dev.hornbook.ide.shell.Controls;
import dev.hornbook.ide.workspace.Document;
import dev.hornbook.ide.workspace.Workspace;
import dev.hornbook.project.files.TextFile;
import java.util.Locale;
import javafx.beans.value.ObservableValue;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.control.Label;

/** The line at the foot of the window. */
final class StatusBar {
    @FXML
    private Label progress;

    @FXML
    private Label engine;

    @FXML
    private Label position;

    @FXML
    private Label dialect;

    @FXML
    private Label encoding;

    @FXML
    private Label lineEnds;

    private final Node view = Controls.layout(this, "status.fxml", Node.class);

    StatusBar(
            Workspace workspace,
            ObservableValue<Dialect> projectDialect,
            ObservableValue<String> engineState,
            ObservableValue<String> analysisState) {
        progress.textProperty().bind(analysisState);
        ObservableValue<TextFile> file = workspace.active().flatMap(Document::saved);
        engine.textProperty().bind(engineState);
        position.textProperty().bind(workspace.active().flatMap(document -> document.caret()
                .map(offset -> document.place())
                .map(place -> place.line() + ":" + place.column())));
        dialect.textProperty().bind(projectDialect.map(each -> each.name().toLowerCase(Locale.ROOT) + " dialect"));
        encoding.textProperty().bind(file.map(TextFile::encodingLabel));
        lineEnds.textProperty().bind(file.map(TextFile::lineEndLabel));
    }

    Node view() {
        return view;
    }
}
