package dev.hornbook.engine.store;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A hash table keyed by words, without boxing: every meta-call and indexed look-up goes through one. */
public final class WordMap<V> {
    /** Native code takes the steps of {@link #home} too. */
    public static final long NEIGHBOURS = 7L << Word.TAG_BITS;

    public static final long SPREAD = 0x9E3779B97F4A7C15L;

    private long[] keys = new long[16];
    private @Nullable Object[] values = new Object[16];
    private int size;
    /** Leaves as many bits as an index has. */
    private int shift = Long.numberOfLeadingZeros(keys.length - 1L);

    @SuppressWarnings("unchecked")
    public @Nullable V get(long key) {
        return (V) values[find(key)];
    }

    public void put(long key, V value) {
        int at = find(key);
        size += values[at] == null ? 1 : 0;
        keys[at] = key;
        values[at] = value;
        if (size * 2 > keys.length) {
            grow();
        }
    }

    public void remove(long key) {
        int gap = find(key);
        if (values[gap] == null) {
            return;
        }
        size--;
        int mask = keys.length - 1;
        for (int at = (gap + 1) & mask; values[at] != null; at = (at + 1) & mask) {
            if (((at - home(keys[at])) & mask) >= ((at - gap) & mask)) {
                keys[gap] = keys[at];
                values[gap] = values[at];
                gap = at;
            }
        }
        values[gap] = null;
    }

    public int size() {
        return size;
    }

    public void clear() {
        keys = new long[16];
        values = new Object[16];
        size = 0;
        shift = Long.numberOfLeadingZeros(keys.length - 1L);
    }

    /** A copy of the values, in no particular order. */
    @SuppressWarnings("unchecked")
    public List<V> values() {
        List<V> all = new ArrayList<>(size);
        for (Object value : values) {
            if (value != null) {
                all.add((V) value);
            }
        }
        return all;
    }

    private int find(long key) {
        int at = home(key);
        while (keys[at] != key && values[at] != null) {
            at = (at + 1) & (keys.length - 1);
        }
        return at;
    }

    /** Eight integers or atoms in a row stay side by side: in a large table, each other place is a cache miss. */
    private int home(long key) {
        long spread = (key & ~NEIGHBOURS) * SPREAD;
        return (int) (spread >>> shift ^ (key & NEIGHBOURS) >>> Word.TAG_BITS);
    }

    private void grow() {
        long[] oldKeys = keys;
        @Nullable Object[] oldValues = values;
        shift--;
        keys = new long[oldKeys.length * 2];
        values = new Object[oldKeys.length * 2];
        for (int i = 0; i < oldKeys.length; i++) {
            if (oldValues[i] != null) {
                int at = find(oldKeys[i]);
                keys[at] = oldKeys[i];
                values[at] = oldValues[i];
            }
        }
    }
}
