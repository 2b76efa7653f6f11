package dev.hornbook.engine.store;

import java.util.Arrays;

/** A growable stack of ints: the work list that stands in for Java recursion. */
public final class IntStack {
    private int[] items = new int[32];
    private int size;

    public void push(int item) {
        if (size == items.length) {
            items = Arrays.copyOf(items, size * 2);
        }
        items[size++] = item;
    }

    public void push(int first, int second, int third) {
        if (size + 3 > items.length) {
            items = Arrays.copyOf(items, size * 2);
        }
        items[size] = first;
        items[size + 1] = second;
        items[size + 2] = third;
        size += 3;
    }

    public int pop() {
        return items[--size];
    }

    public boolean isEmpty() {
        return size == 0;
    }

    public void clear() {
        size = 0;
    }
}
