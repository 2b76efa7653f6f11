package dev.hornbook.ide.editor;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.fxmisc.richtext.CodeArea;
import org.fxmisc.richtext.model.StyleSpans;
import org.fxmisc.richtext.model.StyleSpansBuilder;

/** Turns layers of marks into styles, but only for lines near the view, and only where they differ. */
final class Painter {
    /** Thousands of spans on one line freeze the text area, so longer lines stay plain. */
    private static final int LONGEST_PAINTED_LINE = 1000;

    private final CodeArea area;
    private final Map<String, Marks> layers = new TreeMap<>();

    Painter(CodeArea area) {
        this.area = area;
    }

    void put(String layer, Marks marks) {
        layers.put(layer, marks);
    }

    void shift(int offset, int removed, int inserted) {
        layers.values().forEach(marks -> marks.shift(offset, removed, inserted));
    }

    /** Leaves the line {@code spared} as it is; -1 spares none. */
    void paint(int firstLine, int lastLine, int spared) {
        int from = area.getAbsolutePosition(firstLine, 0);
        int to = area.getAbsolutePosition(lastLine, area.getParagraphLength(lastLine));
        Marks near = new Marks();
        for (Marks layer : layers.values()) {
            layer.forEachIn(from, to, i -> {
                if (!Tokens.PLAIN.contains(layer.style(i))) {
                    near.add(layer.start(i), layer.end(i), layer.style(i));
                }
            });
        }
        int start = from;
        for (int line = firstLine; line <= lastLine; line++) {
            int length = area.getParagraphLength(line);
            if (length > 0 && line != spared && !area.isFolded(line)) {
                StyleSpans<Collection<String>> spans = spans(near, start, length);
                if (!spans.equals(area.getStyleSpans(line))) {
                    area.setStyleSpans(line, 0, spans);
                }
            }
            start += length + 1;
        }
    }

    private static StyleSpans<Collection<String>> spans(Marks marks, int start, int length) {
        StyleSpansBuilder<Collection<String>> builder = new StyleSpansBuilder<>();
        if (length > LONGEST_PAINTED_LINE) {
            return builder.add(List.of(), length).create();
        }
        List<Integer> touching = new ArrayList<>();
        BitSet cuts = new BitSet();
        cuts.set(length);
        for (int i = 0; i < marks.count(); i++) {
            if (marks.end(i) > start && marks.start(i) < start + length) {
                touching.add(i);
                cuts.set(Math.max(0, marks.start(i) - start));
                cuts.set(Math.min(length, marks.end(i) - start));
            }
        }
        for (int at = 0; at < length; at = cuts.nextSetBit(at + 1)) {
            List<String> styles = new ArrayList<>(2);
            for (int i : touching) {
                if (marks.start(i) <= start + at && start + at < marks.end(i)) {
                    styles.add(marks.style(i));
                }
            }
            builder.add(styles, cuts.nextSetBit(at + 1) - at);
        }
        return builder.create();
    }
}
