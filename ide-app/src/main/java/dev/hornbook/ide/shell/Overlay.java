package dev.hornbook.ide.shell;

import javafx.geometry.Bounds;
import javafx.scene.Node;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Region;

/** A layer over the window for hints and lists. Unlike a popup, it takes no keys from the control below. */
public final class Overlay {
    private final Pane layer = new Pane();

    public Overlay() {
        layer.setPickOnBounds(false);
        layer.setMinSize(0, 0);
    }

    public Node view() {
        return layer;
    }

    /** Shows a card below a place on the screen, or above it where there is no room. */
    public void show(Region card, Bounds onScreen) {
        if (!isShowing(card)) {
            layer.getChildren().add(card);
        }
        card.applyCss();
        card.autosize();
        Bounds anchor = layer.screenToLocal(onScreen);
        boolean fitsBelow = anchor.getMaxY() + card.getHeight() + 4 < layer.getHeight();
        card.relocate(
                Math.max(0, Math.min(anchor.getMinX(), layer.getWidth() - card.getWidth())),
                fitsBelow ? anchor.getMaxY() + 2 : Math.max(0, anchor.getMinY() - card.getHeight() - 2));
    }

    /** Shows a card above a place on the screen, which leaves the room below for a list. */
    public void showAbove(Region card, Bounds onScreen) {
        show(card, onScreen);
        card.setLayoutY(Math.max(0, layer.screenToLocal(onScreen).getMinY() - card.getHeight() - 2));
    }

    public boolean isShowing(Region card) {
        return layer.getChildren().contains(card);
    }

    public void hide(Region card) {
        layer.getChildren().remove(card);
    }
}
