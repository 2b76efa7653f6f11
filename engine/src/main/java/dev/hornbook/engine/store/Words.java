package dev.hornbook.engine.store;

import java.util.Arrays;

/** A growable list of words. */
public final class Words {
    private long[] items = new long[16];
    private int size;

    public void add(long word) {
        if (size == items.length) {
            items = Arrays.copyOf(items, size * 2);
        }
        items[size++] = word;
    }

    public long get(int index) {
        return items[index];
    }

    public void set(int index, long word) {
        items[index] = word;
    }

    public long last() {
        return items[size - 1];
    }

    public long pop() {
        return items[--size];
    }

    public int size() {
        return size;
    }

    public boolean isEmpty() {
        return size == 0;
    }

    public void truncate(int newSize) {
        size = newSize;
    }

    public long[] toArray() {
        return Arrays.copyOf(items, size);
    }
}
