package dev.hornbook.engine.builtin.terms;

import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.store.Words;

/** A stable sort of words by their keys. The JDK sorts primitives only in their own order, and cannot be stopped. */
final class MergeSort {
    private static final int SHORT_RUN = 8;
    private static final int LONG_RUN = 1 << 13;

    private final Machine m;
    private final int direction;

    MergeSort(Machine machine, boolean descending) {
        this.m = machine;
        this.direction = descending ? -1 : 1;
    }

    /** The elements in the order of their dereferenced keys; if {@code unique}, only the first with each key. */
    Words sort(Words keys, Words elements, boolean unique) {
        int count = keys.size();
        long[] pairs = new long[2 * count];
        for (int i = 0; i < count; i++) {
            pairs[2 * i] = keys.get(i);
            pairs[2 * i + 1] = elements.get(i);
        }
        sort(pairs.clone(), pairs, 0, count);
        Words sorted = new Words();
        for (int i = 0; i < count; i++) {
            if (!unique || i == 0 || compare(pairs[2 * i - 2], pairs[2 * i]) != 0) {
                sorted.add(pairs[2 * i + 1]);
            }
        }
        return sorted;
    }

    /** Both arrays hold the same pairs in this range; afterwards {@code into} holds them in order. */
    private void sort(long[] from, long[] into, int low, int high) {
        if (high - low <= SHORT_RUN) {
            insert(into, low, high);
            return;
        } else if (high - low > LONG_RUN) {
            m.checkStop();
        }
        int middle = (low + high) >>> 1;
        sort(into, from, low, middle);
        sort(into, from, middle, high);
        int left = 2 * low;
        int right = 2 * middle;
        int to = 2 * low;
        if (compare(from[right - 2], from[right]) > 0) {
            while (left < 2 * middle && right < 2 * high) {
                boolean takeLeft = compare(from[left], from[right]) <= 0;
                int taken = takeLeft ? left : right;
                into[to++] = from[taken];
                into[to++] = from[taken + 1];
                left += takeLeft ? 2 : 0;
                right += takeLeft ? 0 : 2;
            }
        }
        System.arraycopy(from, left, into, to, 2 * middle - left);
        System.arraycopy(from, right, into, to + 2 * middle - left, 2 * high - right);
    }

    private void insert(long[] pairs, int low, int high) {
        for (int i = low + 1; i < high; i++) {
            long key = pairs[2 * i];
            long element = pairs[2 * i + 1];
            int at = 2 * i;
            for (; at > 2 * low && compare(pairs[at - 2], key) > 0; at -= 2) {
                pairs[at] = pairs[at - 2];
                pairs[at + 1] = pairs[at - 1];
            }
            pairs[at] = key;
            pairs[at + 1] = element;
        }
    }

    private int compare(long a, long b) {
        return direction * (Word.isInt(a | b) ? Long.compare(a, b) : m.order.compare(a, b));
    }
}
