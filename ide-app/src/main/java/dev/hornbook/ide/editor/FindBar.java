package dev.hornbook.ide.editor;

import dev.hornbook.ide.shell.Background;
import dev.hornbook.ide.shell.Controls;
import dev.hornbook.ide.shell.Latest;
import dev.hornbook.ide.shell.SearchOptions;
import dev.hornbook.ide.workspace.Rope;
import dev.hornbook.project.analysis.editing.SearchQuery;
import dev.hornbook.project.analysis.report.Edit;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.control.IndexRange;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;

/** Find and replace in the file in front. */
final class FindBar {
    @FXML
    private TextField words;

    @FXML
    private TextField replacement;

    @FXML
    private Label count;

    @FXML
    private HBox replacing;

    private final VBox view = Controls.layout(this, "find.fxml", VBox.class);
    private final Supplier<Optional<Editor>> active;
    private final Latest searching;
    private final SearchOptions options;
    private Optional<Editor> marked = Optional.empty();
    private Marks found = new Marks();
    private boolean pending;

    FindBar(Supplier<Optional<Editor>> active, Background background) {
        searching = new Latest(background);
        this.active = active;
        view.managedProperty().bind(view.visibleProperty());
        replacing.managedProperty().bind(replacing.visibleProperty());
        options = new SearchOptions(words, () -> searchFromSelection());
        view.addEventFilter(KeyEvent.KEY_PRESSED, key -> {
            if (key.getCode() == KeyCode.ESCAPE) {
                close();
            } else if (key.getCode() == KeyCode.ENTER && key.isShiftDown()) {
                key.consume();
                previous();
            }
        });
    }

    Node view() {
        return view;
    }

    void open(boolean replace) {
        view.setVisible(true);
        replacing.setVisible(replace);
        active.get()
                .map(editor -> editor.area().getSelectedText())
                .filter(text -> !text.isEmpty() && !text.contains("\n"))
                .ifPresent(words::setText);
        search();
        words.requestFocus();
        words.selectAll();
    }

    /** Marks the matches again, after the text or the tab changed. */
    void search() {
        search("", (editor, matches) -> {});
    }

    /** {@code then} runs only if neither the text nor the query has changed meanwhile. */
    private void search(String with, BiConsumer<Editor, Matches> then) {
        Optional<Editor> now = active.get().filter(editor -> view.isVisible());
        if (!now.equals(marked)) {
            marked.ifPresent(editor -> editor.mark("find", new Marks()));
            marked = now;
        }
        searching.cancel();
        pending = now.isPresent();
        now.ifPresent(editor -> {
            Rope text = editor.document().text().getValue();
            SearchQuery query = options.query();
            searching.get(() -> Matches.in(text.toString(), query, with), matches -> {
                pending = false;
                found = matches.marks();
                editor.mark("find", found);
                String number = query.text().isEmpty() ? "" : found.count() + " found";
                count.setText(matches.refusal().isEmpty() ? number : matches.refusal());
                then.accept(editor, matches);
            });
        });
    }

    @FXML
    void next() {
        step(1);
    }

    @FXML
    void previous() {
        step(-1);
    }

    @FXML
    void replace() {
        search(replacement.getText(), (editor, matches) -> {
            IndexRange selection = editor.area().getSelection();
            int index = found.floor(selection.getStart());
            if (index >= 0 && selection.equals(new IndexRange(found.start(index), found.end(index)))) {
                editor.replace(
                        selection.getStart(),
                        selection.getEnd(),
                        matches.edits().get(index).replacement());
            }
            next();
        });
    }

    @FXML
    void replaceAll() {
        search(replacement.getText(), (editor, matches) -> {
            if (editor.area().isEditable() && !matches.edits().isEmpty()) {
                Edit.apply(matches.edits()).values().forEach(editor.document().text()::set);
                search("", (same, rest) -> count.setText(matches.edits().size() + " replaced"));
            }
        });
    }

    @FXML
    void close() {
        active.get().ifPresent(editor -> editor.area().requestFocus());
        view.setVisible(false);
        search();
    }

    private void step(int direction) {
        if (pending || !view.isVisible()) {
            view.setVisible(true);
            search("", (editor, matches) -> step(direction));
            return;
        }
        marked.map(editor -> editor.area().getSelection())
                .ifPresent(at -> select(direction > 0 ? after(at) : found.floor(at.getStart() - 1)));
    }

    /** An empty match at the caret is passed over, or the search would never leave it. */
    private int after(IndexRange selection) {
        int next = found.floor(selection.getEnd() - 1) + 1;
        return next < found.count() && found.end(next) == selection.getStart() ? next + 1 : next;
    }

    private void searchFromSelection() {
        search(
                "",
                (editor, matches) ->
                        select(found.floor(editor.area().getSelection().getStart() - 1) + 1));
    }

    private void select(int index) {
        if (found.count() > 0) {
            int match = Math.floorMod(index, found.count());
            marked.ifPresent(editor -> {
                editor.area().selectRange(found.start(match), found.end(match));
                editor.showLine(editor.lineOf(found.start(match)));
            });
            count.setText((match + 1) + " of " + found.count());
        }
    }
}
