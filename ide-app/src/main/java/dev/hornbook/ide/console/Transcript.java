package dev.hornbook.ide.console;

import dev.hornbook.ide.shell.Picker;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import javafx.animation.Animation;
import javafx.animation.KeyFrame;
import javafx.animation.Timeline;
import javafx.util.Duration;
import org.fxmisc.richtext.StyledTextArea;
import org.fxmisc.richtext.TextExt;
import org.fxmisc.richtext.model.StyledSegment;

/** What the console has shown so far, without the oldest lines. */
final class Transcript implements AutoCloseable {
    private static final Duration TICK = Duration.millis(40);
    private static final int MOST_LINKS = 50;
    private static final int TICKS_PER_FLOOD_UPDATE = 12;

    private final ConsoleText output;
    private final StyledTextArea<String, ConsoleText.Style> area = new StyledTextArea<>(
            "", (flow, style) -> {}, new ConsoleText.Style(ConsoleText.Kind.PRINTED, null), Transcript::dress, false);
    private final Timeline ticks = new Timeline(new KeyFrame(TICK, event -> catchUp()));
    private int ticksSkipped;

    Transcript(ConsoleText output) {
        this.output = output;
        area.setId("transcript");
        area.getStyleClass().add("transcript");
        area.setEditable(false);
        area.setWrapText(true);
        area.setUndoManager(null);
        // A form or a moved divider must not cover the latest output.
        area.heightProperty()
                .addListener(change ->
                        area.showParagraphAtBottom(area.getParagraphs().size() - 1));
        ticks.setCycleCount(Animation.INDEFINITE);
        ticks.play();
    }

    StyledTextArea<String, ConsoleText.Style> area() {
        return area;
    }

    void clear() {
        output.clear();
        area.clear();
    }

    /** The latest links, newest first, each with the line in which it stands. */
    List<Picker.Item> links() {
        List<Picker.Item> links = new ArrayList<>();
        for (int line = area.getParagraphs().size() - 1; line >= 0 && links.size() < MOST_LINKS; line--) {
            for (StyledSegment<String, ConsoleText.Style> piece :
                    area.getParagraph(line).getStyledSegments()) {
                Runnable click = piece.getStyle().click();
                if (click != null && !piece.getSegment().isEmpty()) {
                    links.add(new Picker.Item(
                            piece.getSegment(),
                            area.getText(line).equals(piece.getSegment()) ? "" : area.getText(line),
                            click));
                }
            }
        }
        return links;
    }

    private void catchUp() {
        // Nobody can read a flood, so the window's time is better spent on the keyboard.
        if (output.wasFlooded() && ++ticksSkipped < TICKS_PER_FLOOD_UPDATE) {
            return;
        }
        ticksSkipped = 0;
        List<ConsoleText.Piece> pieces = output.take();
        if (pieces.isEmpty()) {
            return;
        }
        pieces.forEach(piece -> area.append(piece.text().toString(), piece.style()));
        int excess = area.getParagraphs().size() - ConsoleText.MOST_LINES;
        if (excess > 0) {
            area.deleteText(0, area.getAbsolutePosition(excess, 0));
        }
        area.moveTo(area.getLength());
        area.showParagraphAtBottom(area.getParagraphs().size() - 1);
    }

    private static void dress(TextExt text, ConsoleText.Style style) {
        text.getStyleClass().add(style.kind().name().toLowerCase(Locale.ROOT));
        Runnable click = style.click();
        if (click != null) {
            text.getStyleClass().add("link");
            text.setOnMouseClicked(event -> click.run());
        }
    }

    @Override
    public void close() {
        ticks.stop();
    }
}
