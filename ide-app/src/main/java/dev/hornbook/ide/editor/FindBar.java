package dev.hornbook.ide.editor;

import dev.hornbook.ide.shell.Controls;
import java.util.Optional;
import java.util.function.Supplier;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.control.IndexRange;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.control.ToggleButton;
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
    private ToggleButton matchCase;

    @FXML
    private ToggleButton wholeWords;

    @FXML
    private Label count;

    @FXML
    private HBox replacing;

    private final VBox view = Controls.layout(this, "find.fxml", VBox.class);
    private final Supplier<Optional<Editor>> active;
    private Optional<Editor> marked = Optional.empty();
    private Marks found = new Marks();

    FindBar(Supplier<Optional<Editor>> active) {
        this.active = active;
        view.managedProperty().bind(view.visibleProperty());
        replacing.managedProperty().bind(replacing.visibleProperty());
        words.textProperty().addListener((property, before, now) -> searchFromSelection());
        matchCase.selectedProperty().addListener((property, before, now) -> searchFromSelection());
        wholeWords.selectedProperty().addListener((property, before, now) -> searchFromSelection());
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
        marked.ifPresent(editor -> editor.mark("find", new Marks()));
        marked = active.get().filter(editor -> view.isVisible());
        found = marked.map(editor -> query().in(editor.document().text().get())).orElseGet(Marks::new);
        marked.ifPresent(editor -> editor.mark("find", found));
        count.setText(words.getText().isEmpty() ? "" : found.count() + " found");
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
        marked.ifPresent(editor -> {
            IndexRange selection = editor.area().getSelection();
            int index = found.floor(selection.getStart());
            if (index >= 0 && selection.equals(new IndexRange(found.start(index), found.end(index)))) {
                editor.replace(selection.getStart(), selection.getEnd(), replacement.getText());
            }
            next();
        });
    }

    @FXML
    void replaceAll() {
        marked.map(Editor::document).filter(document -> !document.isReadOnly()).ifPresent(document -> {
            int replaced = found.count();
            document.text().set(query().replaceAll(document.text().get(), replacement.getText()));
            count.setText(replaced + " replaced");
        });
    }

    @FXML
    void close() {
        active.get().ifPresent(editor -> editor.area().requestFocus());
        view.setVisible(false);
        search();
    }

    private void step(int direction) {
        if (!view.isVisible()) {
            view.setVisible(true);
            search();
        }
        marked.map(editor -> editor.area().getSelection())
                .ifPresent(at ->
                        select(direction > 0 ? found.floor(at.getEnd() - 1) + 1 : found.floor(at.getStart() - 1)));
    }

    private void searchFromSelection() {
        search();
        marked.ifPresent(
                editor -> select(found.floor(editor.area().getSelection().getStart() - 1) + 1));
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

    private TextSearch query() {
        return new TextSearch(words.getText(), matchCase.isSelected(), wholeWords.isSelected());
    }
}
