package dev.hornbook.ide.search;

import dev.hornbook.ide.shell.Controls;
import dev.hornbook.ide.shell.Dock;
import dev.hornbook.ide.shell.SearchOptions;
import dev.hornbook.ide.workspace.Workspace;
import java.util.List;
import java.util.function.Consumer;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyEvent;

/** The Search pane: text across the project, or any other list of places. */
public final class SearchPane {
    public static final String ID = "search";

    @FXML
    private TextField words;

    @FXML
    private TextField replacement;

    @FXML
    private Label summary;

    @FXML
    private Label nothing;

    @FXML
    private ListView<Hit> hits;

    private final Node view = Controls.layout(this, "search.fxml", Node.class);
    private final Workspace workspace;
    private final SearchModel model;
    private final SearchOptions options;

    public SearchPane(SearchModel model, Workspace workspace) {
        this.workspace = workspace;
        this.model = model;
        hits.setItems(model.hits);
        summary.textProperty().bind(model.summary);
        nothing.textProperty().bind(model.nothing);
        Controls.choosable(
                hits,
                (cell, hit) -> cell.setGraphic(Controls.row(hit.label(workspace.names()), hit.line())),
                hit -> workspace.goTo(hit.place()));
        options = new SearchOptions(words, () -> search(found -> {}));
        words.addEventFilter(KeyEvent.KEY_PRESSED, key -> Controls.steer(hits, key));
        workspace.root().addListener((property, before, now) -> {
            words.clear();
            search(found -> {});
        });
    }

    public Dock.Pane pane() {
        return new Dock.Pane(ID, "Search", Dock.Side.BOTTOM, view, () -> {
            words.requestFocus();
            words.selectAll();
        });
    }

    /** Lists places that something else found. */
    public void show(String title, List<Hit> found) {
        words.clear();
        model.show(title, found);
    }

    @FXML
    void openSelected() {
        Hit hit = hits.getSelectionModel().getSelectedItem();
        if (hit == null) {
            search(found -> hits.getSelectionModel().selectFirst());
        } else {
            workspace.goTo(hit.place());
        }
    }

    @FXML
    void replaceAll() {
        model.replaceAll(options.query(), replacement.getText());
    }

    private void search(Consumer<ProjectSearch> then) {
        model.search(options.query(), replacement.getText(), then);
    }
}
