package dev.hornbook.ide.search;

import dev.hornbook.ide.shell.Background;
import dev.hornbook.ide.shell.Controls;
import dev.hornbook.ide.shell.Dialogs;
import dev.hornbook.ide.shell.Dock;
import dev.hornbook.ide.shell.Latest;
import dev.hornbook.ide.shell.SearchOptions;
import dev.hornbook.ide.workspace.Changes;
import dev.hornbook.ide.workspace.Workspace;
import dev.hornbook.project.analysis.editing.SearchQuery;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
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
    private final Changes changes;
    private final Dialogs dialogs;
    private final Latest searching;
    private final SearchOptions options;

    public SearchPane(Workspace workspace, Changes changes, Dialogs dialogs, Background background) {
        this.workspace = workspace;
        this.changes = changes;
        this.dialogs = dialogs;
        searching = new Latest(background);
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
        searching.cancel();
        summary.setText(title);
        nothing.setText("Nothing was found.");
        hits.getItems().setAll(found);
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
        search(found -> {
            if (found.isCutShort()) {
                dialogs.error("There are more than " + ProjectSearch.MOST_HITS + " matches. Narrow the search first.");
            } else if (!found.hits().isEmpty()) {
                dialogs.ask(
                        "Replace " + count(found) + "?",
                        "The files will be opened and left unsaved. One Undo takes it all back.",
                        new Dialogs.Choice("Replace", () -> {
                            changes.apply(found.rewrites(), dialogs::error);
                            summary.setText("Replaced " + count(found));
                            hits.getItems().clear();
                        }),
                        Dialogs.cancel());
            }
        });
    }

    private void search(Consumer<ProjectSearch> then) {
        String with = replacement.getText();
        SearchQuery query = options.query();
        Path root = workspace.root().get();
        if (query.text().isEmpty() || root == null) {
            searching.cancel();
            summary.setText("");
            nothing.setText("Type above to search all files of the project.");
            hits.getItems().clear();
            return;
        }
        Map<Path, String> open = workspace.texts();
        searching.get(() -> ProjectSearch.run(query, with, root, open, workspace.encoding()), found -> {
            summary.setText((found.isCutShort() ? "The first " : "") + count(found));
            nothing.setText(found.refusal().isEmpty() ? "Nothing was found." : found.refusal());
            hits.getItems().setAll(found.hits());
            then.accept(found);
        });
    }

    private static String count(ProjectSearch found) {
        int matches = found.hits().size();
        int files = found.rewrites().size();
        return matches + (matches == 1 ? " match in " : " matches in ") + files + (files == 1 ? " file" : " files");
    }
}
