package dev.hornbook.ide.editor;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;

/**
 * Stretches of text with a style class each, which follow edits. A large file has very many, so they lie in arrays with
 * a gap at the last edit. The offsets behind the gap are all short by {@code drift}, and an edit changes only that.
 */
public final class Marks {
    private int[] starts = new int[16];
    private int[] ends = new int[16];
    private String[] styles = new String[16];
    private int count;
    private int gap;
    private int drift;

    /** Whether starts and ends both never decrease. Edits keep that. */
    private boolean ordered = true;

    public Marks add(int start, int end, String style) {
        ordered &= count == 0 || (start(count - 1) <= start && end(count - 1) <= end);
        moveGap(count);
        insert(start, end, style);
        return this;
    }

    /** Does on the caller's thread the work of a first edit near an offset. */
    public Marks expectEditsAt(int offset) {
        moveGap(firstEndingAfter(offset));
        return this;
    }

    public int count() {
        return count;
    }

    public int start(int index) {
        return starts[slot(index)] + (index < gap ? 0 : drift);
    }

    public int end(int index) {
        return ends[slot(index)] + (index < gap ? 0 : drift);
    }

    public String style(int index) {
        return styles[slot(index)];
    }

    /** The last mark that starts at or before an offset, or -1. The marks must have been added in order. */
    public int floor(int offset) {
        return first(i -> start(i) > offset) - 1;
    }

    /** Calls the action with the index of each mark that overlaps a stretch. */
    void forEachIn(int from, int to, IntConsumer action) {
        for (int i = firstEndingAfter(from); i < count && (!ordered || start(i) < to); i++) {
            if (end(i) > from && start(i) < to) {
                action.accept(i);
            }
        }
    }

    /** Follows the replacement of {@code removed} characters at an offset by {@code inserted} others. */
    void shift(int offset, int removed, int inserted) {
        int growth = inserted - removed;
        int from = firstEndingAfter(offset - 1);
        moveGap(ordered ? floor(offset + removed) + 1 : count);
        for (int i = from; i < gap; i++) {
            if (starts[i] >= offset) {
                starts[i] = Math.max(starts[i] + growth, offset + inserted);
            }
            if (ends[i] > offset) {
                ends[i] = ends[i] >= offset + removed ? ends[i] + growth : offset;
            }
            ends[i] = Math.max(starts[i], ends[i]);
        }
        drift += growth;
    }

    /** Replaces the marks that start in a stretch by others, whose offsets count from its start. All are in order. */
    void splice(int from, int to, Marks others) {
        int first = floor(from - 1) + 1;
        moveGap(floor(to - 1) + 1);
        count -= gap - first;
        gap = first;
        for (int i = 0; i < others.count; i++) {
            insert(from + others.start(i), from + others.end(i), others.style(i));
        }
    }

    private int firstEndingAfter(int offset) {
        return ordered ? first(i -> end(i) > offset) : 0;
    }

    private int first(IntPredicate reached) {
        int low = 0;
        int high = count;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (reached.test(middle)) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    private int slot(int index) {
        return index < gap ? index : index + starts.length - count;
    }

    private void insert(int start, int end, String style) {
        if (count == starts.length) {
            int at = gap;
            moveGap(count);
            starts = Arrays.copyOf(starts, count * 2);
            ends = Arrays.copyOf(ends, count * 2);
            styles = Arrays.copyOf(styles, count * 2);
            moveGap(at);
        }
        starts[gap] = start;
        ends[gap] = end;
        styles[gap++] = style;
        count++;
    }

    private void moveGap(int index) {
        int width = starts.length - count;
        for (; gap < index; gap++) {
            move(gap + width, gap, drift);
        }
        for (; gap > index; gap--) {
            move(gap - 1, gap - 1 + width, -drift);
        }
    }

    private void move(int from, int to, int change) {
        starts[to] = starts[from] + change;
        ends[to] = ends[from] + change;
        styles[to] = styles[from];
    }
}
