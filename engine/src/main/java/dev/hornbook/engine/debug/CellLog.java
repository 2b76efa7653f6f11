package dev.hornbook.engine.debug;

import dev.hornbook.engine.store.Symbols;
import dev.hornbook.engine.store.Word;
import java.util.Arrays;

/**
 * The values that heap cells had over time. The changes of one cell form a chain, newest first, with skew-binary jumps
 * so that a cell that was bound a million times is still read in twenty steps.
 */
final class CellLog {
    /** The time of the value that a cell had before any change. */
    static final int ALWAYS = -1;

    private static final int PAGE_BITS = 12;
    private static final int PAGE_MASK = (1 << PAGE_BITS) - 1;
    private static final int TIME = 0;
    private static final int PREVIOUS = 1;
    private static final int JUMP = 2;
    private static final int RANK = 3;
    private static final int FIELDS = 4;
    private static final int REPORT = 3;
    private static final int CELL_BITS = 31;

    /** For each report its cell and time, the value before, and the value after. */
    private long[] journal = new long[256 * REPORT];

    private int reported;
    private int indexed;

    private long[] values = new long[256];
    /** Change 0 stands for none. */
    private int size = 1;

    private int[] links = new int[256 * FIELDS];
    private int[][] newest = new int[16][];

    /** Reports a cell that may have changed. {@code before} counts only in the first report of that cell. */
    void add(int cell, int time, long before, long after) {
        if (reported == journal.length) {
            journal = Arrays.copyOf(journal, reported * 2);
        }
        journal[reported] = Word.ofInt((long) time << CELL_BITS | cell);
        journal[reported + 1] = before;
        journal[reported + 2] = after;
        reported += REPORT;
    }

    /** The words that the reports take. */
    int words() {
        return reported;
    }

    long value(int change) {
        return values[change];
    }

    void markSymbols(Symbols symbols) {
        symbols.mark(journal, reported);
    }

    /** Most segments are dropped unread, so chains are made only for a reader. */
    private void index() {
        for (; indexed < reported; indexed += REPORT) {
            long key = Word.intValue(journal[indexed]);
            int cell = (int) key & Integer.MAX_VALUE;
            if (newest(cell) == 0) {
                link(cell, ALWAYS, journal[indexed + 1]);
            }
            if (values[newest(cell)] != journal[indexed + 2]) {
                link(cell, (int) (key >> CELL_BITS), journal[indexed + 2]);
            }
        }
    }

    /** The last change of a cell, or 0. */
    private int newest(int cell) {
        int page = cell >> PAGE_BITS;
        return page >= newest.length || newest[page] == null ? 0 : newest[page][cell & PAGE_MASK];
    }

    /** The change that held at a time, or 0 if the cell never changed. */
    int at(int cell, int time) {
        index();
        int change = newest(cell);
        while (change != 0 && time(change) > time) {
            int jump = links[change * FIELDS + JUMP];
            change = jump != 0 && time(jump) > time ? jump : links[change * FIELDS + PREVIOUS];
        }
        return change;
    }

    void clear() {
        size = 1;
        reported = 0;
        indexed = 0;
        Arrays.fill(newest, null);
    }

    int time(int change) {
        return links[change * FIELDS + TIME];
    }

    private void link(int cell, int time, long value) {
        if (size == values.length) {
            links = Arrays.copyOf(links, size * 2 * FIELDS);
            values = Arrays.copyOf(values, size * 2);
        }
        int page = cell >> PAGE_BITS;
        if (page >= newest.length) {
            newest = Arrays.copyOf(newest, page * 2);
        }
        if (newest[page] == null) {
            newest[page] = new int[PAGE_MASK + 1];
        }
        int previous = newest[page][cell & PAGE_MASK];
        int near = links[previous * FIELDS + JUMP];
        int far = links[near * FIELDS + JUMP];
        int at = size * FIELDS;
        links[at + TIME] = time;
        links[at + PREVIOUS] = previous;
        links[at + JUMP] = rank(previous) - rank(near) == rank(near) - rank(far) ? far : previous;
        links[at + RANK] = rank(previous) + 1;
        values[size] = value;
        newest[page][cell & PAGE_MASK] = size++;
    }

    private int rank(int change) {
        return links[change * FIELDS + RANK];
    }
}
