package dev.hornbook.engine.builtin;

import java.util.ArrayList;
import java.util.List;

/** Text that is padded up to column stops at its fill points. Columns are counted only when one is asked for. */
final class Columns {
    private record Fill(int offset, int code) {}

    final StringBuilder text = new StringBuilder();
    private final List<Fill> fills = new ArrayList<>();
    private int counted;
    private int column;
    private int lastStop;

    Columns(int column) {
        this.column = column;
    }

    int column() {
        for (; counted < text.length(); counted++) {
            char c = text.charAt(counted);
            if (c == '\n') {
                column = 0;
                lastStop = 0;
                fills.removeIf(fill -> fill.offset <= counted);
            } else if (c == '\t') {
                column = (column | 7) + 1;
            } else if (!Character.isLowSurrogate(c)) {
                column++;
            }
        }
        return column;
    }

    void fill(int code) {
        fills.add(new Fill(text.length(), code));
    }

    void stopAfter(int width) {
        // Counting first finds out whether a new line has begun since the last stop.
        column();
        stopAt(lastStop + width);
    }

    void stopAt(int stop) {
        int missing = stop - column();
        if (missing > 0) {
            if (fills.isEmpty()) {
                fill(' ');
            }
            int left = missing % fills.size();
            for (int i = fills.size() - 1; i >= 0; i--) {
                int share = missing / fills.size() + (left-- > 0 ? 1 : 0);
                text.insert(
                        fills.get(i).offset,
                        Character.toString(fills.get(i).code).repeat(share));
            }
            counted = text.length();
            column = stop;
        }
        fills.clear();
        lastStop = column;
    }
}
