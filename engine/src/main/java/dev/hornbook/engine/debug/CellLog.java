package dev.hornbook.engine.debug;

import static dev.hornbook.engine.code.PortLayout.HIGH_FIELD;
import static dev.hornbook.engine.code.PortLayout.RECORD;

import dev.hornbook.engine.code.PortLayout;
import dev.hornbook.engine.store.Symbols;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.store.Words;
import java.util.Arrays;

/**
 * The values that heap cells had over time. A run only appends the new entries of the trail to a journal. For a reader the journal is
 * replayed, which also finds what backtracking has undone. Then the changes of one cell form a chain, newest first, with skew-binary jumps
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

    /** Changes as {@link PortLayout} shows them. */
    private long[] journal = new long[256 * RECORD];

    private int reported;
    private int replayed;
    /** The words of the journal for what was on the trail from the start. */
    private int initial;
    /** The trail as replayed so far: where the journal has each entry. */
    private final Words standing = new Words();
    /** Cells that were bound after a port, each followed by its value before. */
    private final Words aside = new Words();

    private long[] values = new long[256];
    /** Change 0 stands for none. */
    private int size = 1;

    private int[] links = new int[256 * FIELDS];
    private int[][] newest = new int[16][];

    /** Reports an entry of the trail. */
    void add(int place, int cell, long before, long after) {
        makeRoom(RECORD);
        journal[reported] = (long) place << HIGH_FIELD | Word.ofInt(cell);
        journal[reported + 1] = before;
        journal[reported + 2] = after;
        reported += RECORD;
    }

    void addAll(long[] buffer, int from, int to) {
        makeRoom(to - from);
        System.arraycopy(buffer, from, journal, reported, to - from);
        reported += to - from;
    }

    /** Says that the reports so far belong to the time before the first port. */
    void begin() {
        initial = reported;
    }

    /** Takes back the reports from a word on, which belong to no port. Only the first value of each cell is kept. */
    void setAside(int from) {
        for (int at = reported - RECORD; at >= from; at -= RECORD) {
            aside.add(Word.ofInt(PortLayout.low(journal[at])));
            aside.add(journal[at + 1]);
        }
        reported = from;
    }

    /** The words that the reports take. */
    int words() {
        return reported;
    }

    /** The words that it holds in all. */
    int weight() {
        return reported + aside.size();
    }

    long value(int change) {
        return values[change];
    }

    void markSymbols(Symbols symbols) {
        symbols.mark(journal, reported);
        symbols.mark(aside.toArray(), aside.size());
    }

    /** Replays the next port, which found so much of the trail intact and has so many words of the journal. */
    void replay(int time, int intact, int words) {
        if (replayed < initial) {
            replayEntries(ALWAYS, initial);
        }
        while (!standing.isEmpty() && journal[(int) standing.last()] >>> HIGH_FIELD >= intact) {
            int at = (int) standing.pop();
            set(PortLayout.low(journal[at]), time, journal[at + 1]);
        }
        replayEntries(time, words);
    }

    private void replayEntries(int time, int words) {
        for (int at = replayed + words - RECORD; at >= replayed; at -= RECORD) {
            int cell = PortLayout.low(journal[at]);
            setFirst(cell, journal[at + 1]);
            set(cell, time, journal[at + 2]);
            standing.add(at);
        }
        replayed += words;
    }

    private void setFirst(int cell, long value) {
        if (newest(cell) == 0) {
            link(cell, ALWAYS, value);
        }
    }

    /** Only the last value at a time counts, so a binding that is undone and made again between two ports is no change. */
    private void set(int cell, int time, long value) {
        int change = newest(cell);
        if (time(change) == time) {
            change = links[change * FIELDS + PREVIOUS];
            newest[cell >> PAGE_BITS][cell & PAGE_MASK] = change;
        }
        if (change == 0 || values[change] != value) {
            link(cell, time, value);
        }
    }

    private void makeRoom(int words) {
        if (reported + words > journal.length) {
            journal = Arrays.copyOf(journal, reported + Math.max(words, reported));
        }
    }

    /** The last change of a cell, or 0. */
    private int newest(int cell) {
        int page = cell >> PAGE_BITS;
        return page >= newest.length || newest[page] == null ? 0 : newest[page][cell & PAGE_MASK];
    }

    /** The change that held at a time, or 0 if the cell never changed. All ports must have been replayed. */
    int at(int cell, int time) {
        for (int i = 0; i < aside.size(); i += 2) {
            setFirst(Word.address(aside.get(i)), aside.get(i + 1));
        }
        aside.truncate(0);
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
        replayed = 0;
        standing.truncate(0);
        aside.truncate(0);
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
