package dev.hornbook.ide.editor;

import javafx.application.Platform;
import javafx.geometry.Bounds;
import javafx.scene.Scene;
import javafx.scene.input.KeyEvent;

/**
 * Keeps the view still while characters are typed. The area's own way of following the caret builds one line more for
 * each key, and at the right edge lays out all lines again. Here the view moves only when the caret has reached an edge,
 * and sideways by half its width.
 */
final class SteadyView implements Runnable {
    private static final int MARGIN = 12;

    private final SourceArea area;
    private final Gutter gutter;
    private final Scene scene;

    private SteadyView(SourceArea area, Gutter gutter) {
        this.area = area;
        this.gutter = gutter;
        this.scene = area.getScene();
    }

    static void install(SourceArea area, Gutter gutter) {
        area.addEventFilter(KeyEvent.KEY_TYPED, event -> {
            if (area.isFollowingCaret() && !area.isWrapText() && area.getScene() != null && Typing.isText(event)) {
                new SteadyView(area, gutter).hold();
            }
        });
    }

    private void hold() {
        area.setFollowingCaret(false);
        scene.addPostLayoutPulseListener(this);
        Platform.requestNextPulse();
    }

    /** Called after layout, while the scene is still going through its listeners. */
    @Override
    public void run() {
        Platform.runLater(this::follow);
    }

    private void follow() {
        scene.removePostLayoutPulseListener(this);
        area.setFollowingCaret(true);
        if (area.getScene() == null) {
            return;
        }
        Bounds view = area.localToScreen(area.getLayoutBounds());
        Bounds caret = area.getCaretBounds().orElse(null);
        if (view == null || caret == null || caret.getMinY() + 1 < view.getMinY() || caret.getMaxY() > view.getMaxY()) {
            area.requestFollowCaret();
            return;
        }
        int line = area.getCurrentParagraph();
        double scrolled = area.getEstimatedScrollX();
        if (caret.getMaxX() > view.getMaxX() - MARGIN
                || (scrolled > 0 && caret.getMinX() < view.getMinX() + view.getWidth() / 4)) {
            double centred = Math.max(0, scrolled + caret.getMaxX() - view.getCenterX());
            if (centred > scrolled) {
                gutter.reserveWidth(centred + view.getWidth(), line);
                area.layout();
            }
            area.scrollXToPixel(centred);
        } else if (gutter.width(line)
                > Math.max(view.getWidth(), Math.max(gutter.width(line - 1), gutter.width(line + 1)))) {
            gutter.reserveWidth(gutter.width(line) + view.getWidth() / 2, line);
        }
    }
}
