package dev.hornbook.ide.editor;

import dev.hornbook.ide.shell.Controls;
import java.util.List;
import java.util.Map;
import javafx.application.Platform;
import javafx.scene.Group;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.Pane;
import javafx.scene.shape.Rectangle;
import org.fxmisc.richtext.CodeArea;

/** What is drawn over an editor without being part of its text: notes at the ends of lines, and marks on the scroll bar. */
public final class Decorations {
    private static final int NOTE_GAP = 24;
    private static final int MARK_WIDTH = 9;
    private static final int MOST_MARKS = 300;

    /** A mark on the scroll bar for a line, counted from 0. */
    public record Stripe(int line, String style, String tip) {}

    private final Editor editor;
    private final Pane layer = new Pane();
    private final Group notes = new Group();
    private final Group stripes = new Group();
    private Map<Integer, String> texts = Map.of();
    private List<Stripe> marked = List.of();
    private boolean placing;

    Decorations(Editor editor, CodeArea area) {
        this.editor = editor;
        layer.setPickOnBounds(false);
        layer.setMinSize(0, 0);
        layer.setPrefSize(0, 0);
        notes.setMouseTransparent(true);
        notes.styleProperty().bind(area.styleProperty());
        layer.getChildren().addAll(notes, stripes);
        Rectangle clip = new Rectangle();
        clip.widthProperty().bind(layer.widthProperty());
        clip.heightProperty().bind(layer.heightProperty());
        layer.setClip(clip);
        area.estimatedScrollYProperty().addListener(change -> placeNotesSoon());
        area.estimatedScrollXProperty().addListener(change -> placeNotesSoon());
        area.totalHeightEstimateProperty().addListener(change -> placeNotesSoon());
        layer.layoutBoundsProperty().addListener(change -> {
            placeNotesSoon();
            Platform.runLater(this::placeStripes);
        });
    }

    /** Replaces the notes, which are given by line, counted from 0. */
    public void noteLines(Map<Integer, String> byLine) {
        if (!byLine.equals(texts)) {
            texts = byLine;
            notes.getChildren().clear();
            placeNotesSoon();
        }
    }

    /** Replaces the marks on the scroll bar. A click on one goes to its line. */
    public void markScrollBar(List<Stripe> lines) {
        if (!lines.equals(marked)) {
            marked = lines;
            placeStripes();
        }
    }

    Node view() {
        return layer;
    }

    private void placeNotesSoon() {
        if (!placing && !texts.isEmpty()) {
            placing = true;
            Platform.runLater(this::placeNotes);
        }
    }

    private void placeNotes() {
        notes.getChildren().clear();
        if (layer.getScene() != null) {
            editor.area().layout();
            texts.forEach((line, text) -> {
                if (!text.isEmpty()
                        && line < editor.area().getParagraphs().size()
                        && editor.area().getParagraphLength(line) > 0) {
                    editor.area()
                            .getCharacterBoundsOnScreen(editor.lineEnd(line) - 1, editor.lineEnd(line))
                            .map(layer::screenToLocal)
                            .ifPresent(end -> {
                                Label note = Controls.label(text, "line-note");
                                note.relocate(end.getMaxX() + NOTE_GAP, end.getMinY() + 1);
                                notes.getChildren().add(note);
                            });
                }
            });
        }
        placing = false;
    }

    private void placeStripes() {
        stripes.getChildren().clear();
        int lines = editor.area().getParagraphs().size();
        double height = Math.min(
                layer.getHeight() - 4,
                editor.area().totalHeightEstimateProperty().getOrElse(layer.getHeight()));
        marked.stream().limit(MOST_MARKS).forEach(stripe -> {
            Rectangle mark =
                    new Rectangle(layer.getWidth() - MARK_WIDTH, height * (stripe.line() + 0.5) / lines, MARK_WIDTH, 3);
            mark.getStyleClass().addAll("stripe", stripe.style());
            mark.setOnMouseEntered(event -> Tooltip.install(mark, Controls.tooltip(stripe.tip())));
            mark.setOnMouseClicked(event -> editor.document()
                    .reveal(editor.lineStart(Math.min(
                            stripe.line(), editor.area().getParagraphs().size() - 1))));
            stripes.getChildren().add(0, mark);
        });
    }
}
