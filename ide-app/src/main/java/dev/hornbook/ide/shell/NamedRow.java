package dev.hornbook.ide.shell;

import javafx.scene.control.Label;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;

/** A name and its detail on one line. Where they do not fit, the detail is cut first and a tooltip shows both. */
final class NamedRow extends HBox {

    private final Label name;
    private final Label detail;
    private final Tooltip whole = Controls.tooltip("");

    NamedRow(String nameText, String detailText) {
        name = Controls.label(nameText);
        detail = Controls.label(detailText, "detail");
        getChildren().addAll(name, detail);
        getStyleClass().add("row");
        setMinWidth(0);
        setOnMouseEntered(event -> offerWhole());
    }

    @Override
    protected void layoutChildren() {
        double first = Math.min(snapSizeX(name.prefWidth(-1)), getWidth());
        double rest = first + getSpacing();
        name.resizeRelocate(0, 0, first, getHeight());
        detail.resizeRelocate(rest, 0, Math.max(0, getWidth() - rest), getHeight());
    }

    private void offerWhole() {
        Tooltip.uninstall(this, whole);
        if (prefWidth(-1) > getWidth() + 1) {
            whole.setText((name.getText() + "\n" + detail.getText()).strip());

            Tooltip.install(this, whole);
        }
    }
}
