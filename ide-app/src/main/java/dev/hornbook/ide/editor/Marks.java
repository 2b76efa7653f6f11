package dev.hornbook.ide.editor;

import java.util.Arrays;

/** Stretches of text with a style class each, which follow edits. In arrays, as a large file has very many. */
public final class Marks {
    private int[] starts = new int[16];
    private int[] ends = new int[16];
    private String[] styles = new String[16];
    private int count;

    public Marks add(int start, int end, String style) {
        if (count == starts.length) {
            starts = Arrays.copyOf(starts, count * 2);
            ends = Arrays.copyOf(ends, count * 2);
            styles = Arrays.copyOf(styles, count * 2);
        }
        starts[count] = start;
        ends[count] = end;
        styles[count++] = style;
        return this;
    }

    public int count() {
        return count;
    }

    public int start(int index) {
        return starts[index];
    }

    public int end(int index) {
        return ends[index];
    }

    public String style(int index) {
        return styles[index];
    }

    /** The last mark that starts at or before an offset, or -1. The marks must have been added in order. */
    int floor(int offset) {
        int found = Arrays.binarySearch(starts, 0, count, offset);
        return found >= 0 ? found : -found - 2;
    }

    /** Follows the replacement of {@code removed} characters at an offset by {@code inserted} others. */
    void shift(int offset, int removed, int inserted) {
        int growth = inserted - removed;
        for (int i = 0; i < count; i++) {
            if (ends[i] > offset) {
                ends[i] = ends[i] >= offset + removed ? ends[i] + growth : offset;
            }
            if (starts[i] >= offset) {
                starts[i] = Math.max(starts[i] + growth, offset + inserted);
            }
        }
    }
}
