package dev.hornbook.ide.search;

import dev.hornbook.ide.shell.Background;
import dev.hornbook.ide.shell.Dialogs;
import dev.hornbook.ide.shell.Latest;
import dev.hornbook.ide.workspace.Changes;
import dev.hornbook.ide.workspace.Workspace;
import dev.hornbook.project.analysis.editing.SearchQuery;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;

/** The view model of the Search pane: the places that a search of the project, or something else, has found. */
public final class SearchModel {
    final ObservableList<Hit> hits = FXCollections.observableArrayList();
    final StringProperty summary = new SimpleStringProperty("");

    /** What to say while there are no hits. */
    final StringProperty nothing = new SimpleStringProperty("Type above to search all files of the project.");

    private final Workspace workspace;
    private final Changes changes;
    private final Dialogs dialogs;
    private final Latest searching;

    public SearchModel(Workspace workspace, Changes changes, Dialogs dialogs, Background background) {
        this.workspace = workspace;
        this.changes = changes;
        this.dialogs = dialogs;
        searching = new Latest(background);
    }

    void show(String title, List<Hit> found) {
        searching.cancel();
        summary.set(title);
        nothing.set("Nothing was found.");
        hits.setAll(found);
    }

    void replaceAll(SearchQuery query, String with) {
        search(query, with, found -> {
            if (found.isCutShort()) {
                dialogs.error("There are more than " + ProjectSearch.MOST_HITS + " matches. Narrow the search first.");
            } else if (!found.hits().isEmpty()) {
                dialogs.ask(
                        "Replace " + count(found) + "?",
                        "The files will be opened and left unsaved. One Undo takes it all back.",
                        new Dialogs.Choice("Replace", () -> {
                            changes.apply(found.rewrites(), dialogs::error);
                            show("Replaced " + count(found), List.of());
                        }),
                        Dialogs.cancel());
            }
        });
    }

    void search(SearchQuery query, String with, Consumer<ProjectSearch> then) {
        Path root = workspace.root().get();
        if (query.text().isEmpty() || root == null) {
            show("", List.of());
            nothing.set("Type above to search all files of the project.");
            return;
        }
        Map<Path, String> open = workspace.texts();
        searching.get(() -> ProjectSearch.run(query, with, root, open, workspace.encoding()), found -> {
            summary.set((found.isCutShort() ? "The first " : "") + count(found));
            nothing.set(found.refusal().isEmpty() ? "Nothing was found." : found.refusal());
            hits.setAll(found.hits());
            then.accept(found);
        });
    }

    private static String count(ProjectSearch found) {
        int matches = found.hits().size();
        int files = found.rewrites().size();
        return matches + (matches == 1 ? " match in " : " matches in ") + files + (files == 1 ? " file" : " files");
    }
}
