package dev.hornbook.ide.shell;

import java.util.List;
import javafx.geometry.Bounds;
import javafx.scene.Node;
import javafx.scene.control.ListView;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.ScrollEvent;
import javafx.scene.layout.VBox;

/** A short list beside the caret, steered from the text that keeps the focus: completions and quick fixes. */
public final class Suggestions {
    private static final int ROW_HEIGHT = 26;
    private static final int MOST_ROWS = 8;

    private final Overlay overlay;
    private final ListView<Picker.Item> list = new ListView<>();
    private final VBox card = new VBox(list);
    private final Node text;

    /** {@code onDismiss} runs when the user turns away from the list, shown or not yet shown. */
    public Suggestions(Overlay overlay, Node text, Runnable onDismiss) {
        this.overlay = overlay;
        this.text = text;
        card.getStyleClass().add("completions");
        list.setFocusTraversable(false);
        list.setPrefWidth(460);
        list.setFixedCellSize(ROW_HEIGHT);
        Controls.choosable(list, (cell, item) -> cell.setGraphic(Controls.row(item.name(), item.detail())), this::pick);
        Runnable dismiss = () -> {
            onDismiss.run();
            hide();
        };
        text.addEventFilter(KeyEvent.KEY_PRESSED, key -> press(key, dismiss));
        text.addEventFilter(MouseEvent.MOUSE_PRESSED, event -> dismiss.run());
        text.addEventFilter(ScrollEvent.SCROLL, event -> dismiss.run());
        text.focusedProperty().addListener((property, before, now) -> {
            if (!now && !card.isHover()) {
                dismiss.run();
            }
        });
    }

    public void show(List<Picker.Item> items, Bounds onScreen) {
        if (items.isEmpty()) {
            hide();
            return;
        }
        list.getItems().setAll(items);
        list.setPrefHeight(Math.min(MOST_ROWS, items.size()) * ROW_HEIGHT + 4.0);
        list.getSelectionModel().selectFirst();
        list.scrollTo(0);
        overlay.show(card, onScreen);
    }

    public boolean isShowing() {
        return overlay.isShowing(card);
    }

    public void hide() {
        overlay.hide(card);
    }

    private void press(KeyEvent key, Runnable dismiss) {
        KeyCode code = key.getCode();
        boolean accepts = code == KeyCode.ENTER || code == KeyCode.TAB;
        if (isShowing() && accepts) {
            key.consume();
            pick(list.getSelectionModel().getSelectedItem());
        } else if (isShowing() && code == KeyCode.ESCAPE) {
            key.consume();
            dismiss.run();
        } else if (!(isShowing() && Controls.steer(list, key))
                && (accepts || code == KeyCode.ESCAPE || code.isNavigationKey())) {
            dismiss.run();
        }
    }

    private void pick(Picker.Item item) {
        text.requestFocus();
        hide();
        item.effect().run();
    }
}
