package dev.hornbook.ide.editor;

import java.util.Arrays;
import java.util.function.IntConsumer;

/** Stretches of text with a style class each, which follow edits. In arrays, as a large file has very many. */
public final class Marks {
    private int[] starts = new int[16];
    private int[] ends = new int[16];
    private String[] styles = new String[16];
    private int count;

    /** Whether starts and ends both never decrease. Edits keep that. */
    private boolean ordered = true;

    public Marks add(int start, int end, String style) {
        if (count == starts.length) {
            starts = Arrays.copyOf(starts, count * 2);
            ends = Arrays.copyOf(ends, count * 2);
            styles = Arrays.copyOf(styles, count * 2);
        }
        ordered &= count == 0 || (starts[count - 1] <= start && ends[count - 1] <= end);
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

    /** Calls the action with the index of each mark that overlaps a stretch. */
    void forEachIn(int from, int to, IntConsumer action) {
        int low = 0;
        int high = ordered ? count : 0;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (ends[middle] > from) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        for (int i = low; i < count && (!ordered || starts[i] < to); i++) {
            if (ends[i] > from && starts[i] < to) {
                action.accept(i);
            }
        }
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
