package dev.hornbook.ide.shell;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.control.ListView;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** A list that floats over the window and narrows as the user types: the command palette and its kin. */
public final class Picker {
    /** Something to pick. */
    public record Item(String name, String detail, Runnable effect) {}

    private static final int NO_MATCH = Integer.MAX_VALUE;
    private static final int MOST_SHOWN = 200;

    @FXML
    private TextField filter;

    @FXML
    private ListView<Item> list;

    private final VBox view = Controls.layout(this, "picker.fxml", VBox.class);
    private List<Item> items = List.of();
    private @Nullable Node focusBefore;

    public Picker() {
        Controls.choosable(list, (cell, item) -> cell.setGraphic(Controls.row(item.name(), item.detail())), this::pick);
        filter.textProperty().addListener((property, before, now) -> narrow());
        view.addEventFilter(KeyEvent.KEY_PRESSED, this::press);
        view.focusWithinProperty().addListener((property, before, now) -> {
            if (!now && view.getScene().getWindow().isFocused()) {
                view.setVisible(false);
            }
        });
    }

    public Node view() {
        return view;
    }

    public void show(String prompt, List<Item> choices) {
        if (!view.isVisible()) {
            focusBefore = view.getScene().getFocusOwner();
        }
        items = choices;
        filter.setPromptText(prompt);
        filter.clear();
        narrow();
        view.setVisible(true);
        filter.requestFocus();
    }

    private void press(KeyEvent key) {
        Item selected = list.getSelectionModel().getSelectedItem();
        if (key.getCode() == KeyCode.ESCAPE) {
            key.consume();
            hide();
        } else if (key.getCode() == KeyCode.ENTER && selected != null) {
            key.consume();
            pick(selected);
        } else {
            Controls.steer(list, key);
        }
    }

    private void narrow() {
        String wanted = filter.getText().strip().toLowerCase(Locale.ROOT);
        list.getItems()
                .setAll(items.stream()
                        .filter(item -> rank(item, wanted) != NO_MATCH)
                        .sorted(Comparator.comparingInt(item -> rank(item, wanted)))
                        .limit(MOST_SHOWN)
                        .toList());
        list.getSelectionModel().selectFirst();
        list.scrollTo(0);
    }

    /** Lower is better: the name starts with the text, holds it, or holds its letters in order. */
    private static int rank(Item item, String wanted) {
        String name = item.name().toLowerCase(Locale.ROOT);
        if (name.contains(wanted)) {
            return name.startsWith(wanted) ? 0 : 1;
        }
        int at = -1;
        for (int i = 0; i < wanted.length(); i++) {
            at = name.indexOf(wanted.charAt(i), at + 1);
            if (at < 0) {
                return NO_MATCH;
            }
        }
        return 2;
    }

    private void pick(Item item) {
        hide();
        item.effect().run();
    }

    private void hide() {
        if (focusBefore != null) {
            focusBefore.requestFocus();
        }
        view.setVisible(false);
    }
}
