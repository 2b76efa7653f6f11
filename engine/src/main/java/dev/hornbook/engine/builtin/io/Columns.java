package dev.hornbook.engine.builtin.io;

import java.util.ArrayList;
import java.util.List;

/** Text that is padded up to column stops at its fill points. Columns are counted only when one is asked for. */
final class Columns {
    private record Fill(int offset, int code) {}

    final StringBuilder text = new StringBuilder(64);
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
        stopAt(lastStop + width);
    }

    void stopAt(int stop) {
        int missing = stop - column();
        if (missing > 0 && (fills.isEmpty() || (fills.size() == 1 && fills.get(0).offset == text.length()))) {
            int code = fills.isEmpty() ? ' ' : fills.get(0).code;
            for (int i = 0; i < missing; i++) {
                text.appendCodePoint(code);
            }
            counted = text.length();
        } else if (missing > 0) {
            // What does not divide evenly goes to the fill points in the middle.
            int left = missing % fills.size();
            int firstWider = (fills.size() - left + 1) / 2;
            for (int i = fills.size() - 1; i >= 0; i--) {
                int share = missing / fills.size() + (i >= firstWider && i < firstWider + left ? 1 : 0);
                text.insert(
                        fills.get(i).offset,
                        Character.toString(fills.get(i).code).repeat(share));
            }
            counted = text.length();
        }
        fills.clear();
        // Text that overflows its column pushes the later columns along.
        column = stop;
        lastStop = stop;
    }
}
