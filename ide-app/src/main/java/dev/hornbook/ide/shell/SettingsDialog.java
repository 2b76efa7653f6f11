package dev.hornbook.ide.shell;

import javafx.fxml.FXML;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.Spinner;
import javafx.scene.control.SpinnerValueFactory;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyCodeCombination;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.KeyCombination.ModifierValue;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.VBox;
import javafx.scene.text.Font;

/** Changes the theme, the font and the shortcuts. Every change takes effect at once. */
public final class SettingsDialog {
    @FXML
    private CheckBox dark;

    @FXML
    private CheckBox pairing;

    @FXML
    private CheckBox fixing;

    @FXML
    private ComboBox<String> family;

    @FXML
    private Spinner<Integer> size;

    @FXML
    private ListView<Action> shortcuts;

    @FXML
    private Label note;

    private final Shell shell;

    public SettingsDialog(Shell shell) {
        this.shell = shell;
    }

    public void show() {
        VBox view = Controls.layout(this, "settings.fxml", VBox.class);
        Appearance appearance = shell.appearance();
        dark.selectedProperty().bindBidirectional(appearance.dark());
        pairing.selectedProperty().bindBidirectional(appearance.pairing());
        fixing.selectedProperty().bindBidirectional(appearance.fixing());
        family.getItems().setAll(Font.getFamilies());
        family.valueProperty().bindBidirectional(appearance.family());
        size.setValueFactory(new SpinnerValueFactory.IntegerSpinnerValueFactory(
                Appearance.SMALLEST, Appearance.LARGEST, appearance.size()));
        size.valueProperty().addListener((property, before, now) -> appearance.resize(now));
        Controls.choosable(
                shortcuts,
                (cell, action) -> cell.setGraphic(Controls.row(action.title(), action.shortcutText())),
                action -> {});
        shortcuts.getStyleClass().remove("edge-to-edge");
        shortcuts.getItems().setAll(shell.actions().all());
        shortcuts.addEventFilter(KeyEvent.KEY_PRESSED, this::press);
        shell.dialogs().form("Settings", view, new Dialogs.Choice("Close", () -> {}));
    }

    @FXML
    void restoreShortcuts() {
        shell.actions().all().forEach(action -> shell.actions().assign(action, action.usualShortcut()));
        note.setText("All shortcuts are as they were at first.");
        shortcuts.refresh();
    }

    private void press(KeyEvent key) {
        Action action = shortcuts.getSelectionModel().getSelectedItem();
        KeyCode code = key.getCode();
        boolean chord = key.isControlDown() || key.isAltDown() || key.isMetaDown() || code.isFunctionKey();
        if (action == null || code.isModifierKey() || code == KeyCode.UNDEFINED) {
            return;
        } else if (chord) {
            KeyCombination keys = new KeyCodeCombination(
                    code,
                    held(key.isShiftDown()),
                    held(key.isControlDown() && !key.isShortcutDown()),
                    held(key.isAltDown()),
                    held(key.isMetaDown() && !key.isShortcutDown()),
                    held(key.isShortcutDown()));
            note.setText("");
            for (Action other : shell.actions().all()) {
                if (!other.equals(action) && other.shortcut().get().match(key)) {
                    shell.actions().assign(other, KeyCombination.NO_MATCH);
                    note.setText(keys.getDisplayText() + " was taken from " + other.title() + ".");
                }
            }
            shell.actions().assign(action, keys);
        } else if (code == KeyCode.BACK_SPACE || code == KeyCode.DELETE) {
            shell.actions().assign(action, KeyCombination.NO_MATCH);
        } else {
            return;
        }
        key.consume();
        shortcuts.refresh();
    }

    private static ModifierValue held(boolean down) {
        return down ? ModifierValue.DOWN : ModifierValue.UP;
    }
}
