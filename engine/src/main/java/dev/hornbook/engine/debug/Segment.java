package dev.hornbook.engine.debug;

import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.store.IntStack;
import dev.hornbook.engine.store.Symbols;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.store.Words;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The ports between two collections, during which the heap only grows. Times in here count from {@link #first}.
 *
 * <p>Each port assigns cell 0, which holds no term, its own time and the top of the trail. Backtracking restores that
 * cell like any other, so the next port reads there which port it follows and how far the trail was undone.
 */
final class Segment {
    static final int KIND = 0;
    static final int SITE = 1;
    static final int INVOCATION = 2;
    static final int FRAME = 3;
    /** How many ports ago the last one was that backtracking has not undone. */
    static final int GAP = 4;

    static final int ALTERNATIVES = 8;

    private static final int FIELDS = 5;
    private static final long MARK = Word.tagged(0, Word.STRUCT);
    private static final int TRAIL_BITS = 31;
    private static final long TRAIL_MASK = (1L << TRAIL_BITS) - 1;
    private static final long TIME_MASK = (1L << 29) - 1;

    final long first;
    final int heapStart;
    final Machine m;
    CellLog log = new CellLog();
    int size;

    private int[] ports = new int[256 * FIELDS];
    /** The trail as last seen: for each entry its position, then its cell in the low half. */
    private Words shadow = new Words();

    private final IntStack fresh = new IntStack();
    private long[] copy = new long[0];
    /** How many cells of the copy count; 0 while this segment reads the heap itself. */
    private int copied;

    private boolean dropped;

    private Segment(Machine machine, long first) {
        this.m = machine;
        this.first = first;
        this.heapStart = machine.h;
    }

    /** A view of the heap as it is, with no past. */
    static Segment present(Machine machine) {
        return new Segment(machine, 0);
    }

    /** Takes over the arrays of a dropped segment, if there is one: allocating them anew costs more than recording. */
    static Segment recording(Machine machine, long first, @Nullable Segment spare) {
        Segment segment = new Segment(machine, first);
        if (spare != null) {
            segment.ports = spare.ports;
            segment.copy = spare.copy;
            segment.log = spare.log;
            segment.log.clear();
        }
        segment.readTrail();
        return segment;
    }

    private void readTrail() {
        findEntries(0, true);
        long top = 0;
        while (!fresh.isEmpty()) {
            int at = fresh.pop();
            int cell = Word.address(m.trail[at]);
            if (cell == 0) {
                // A collection has moved the entries that this old value counts.
                m.trail[at - 1] = withTrail(m.trail[at - 1], top);
                top = at + 1L;
            } else {
                shadow.add((long) at << Integer.SIZE | cell);
                log.add(cell, CellLog.ALWAYS, m.heap[cell], m.heap[cell]);
            }
        }
        m.heap[0] = withTrail(m.heap[0], top);
    }

    void add(int kind, int site, int invocation, int frame) {
        catchUp();
        int at = size * FIELDS;
        if (at == ports.length) {
            ports = Arrays.copyOf(ports, at * 2);
        }
        long now = (first + size + 1) & TIME_MASK;
        ports[at + KIND] = kind;
        ports[at + SITE] = site;
        ports[at + INVOCATION] = invocation;
        ports[at + FRAME] = frame;
        ports[at + GAP] = (int) ((now - (Word.intValue(m.heap[0]) >> TRAIL_BITS)) & TIME_MASK);
        m.freeze();
        m.assign(0, Word.ofInt(now << TRAIL_BITS | (m.tr + 2)));
        size++;
    }

    int field(int time, int field) {
        requireKept();
        return ports[time * FIELDS + field];
    }

    /** Logs what was bound or undone since the last port. */
    void catchUp() {
        int intact = (int) (Word.intValue(m.heap[0]) & TRAIL_MASK);
        while (!shadow.isEmpty() && shadow.last() >> Integer.SIZE >= intact) {
            int cell = (int) shadow.pop();
            log.add(cell, size, m.heap[cell], m.heap[cell]);
        }
        findEntries(intact, false);
        while (!fresh.isEmpty()) {
            int at = fresh.pop();
            long entry = m.trail[at];
            int cell = Word.address(entry);
            log.add(cell, size, Word.isVar(entry) ? entry : m.trail[at - 1], m.heap[cell]);
            shadow.add((long) at << Integer.SIZE | cell);
        }
    }

    /** Takes a copy of the heap, whose cells are about to move. */
    void seal() {
        catchUp();
        copied = Math.max(m.h, m.frozen);
        if (copy.length < copied || copy.length > 2L * copied) {
            copy = new long[copied + copied / 8];
        }
        System.arraycopy(m.heap, 0, copy, 0, copied);
        shadow = new Words();
    }

    void drop() {
        dropped = true;
    }

    long[] cells() {
        requireKept();
        return copied > 0 ? copy : m.heap;
    }

    void requireKept() {
        if (dropped) {
            throw new IllegalStateException("that moment is no longer in the history");
        }
    }

    void markSymbols(Symbols symbols) {
        symbols.mark(copy, copied);
        log.markSymbols(symbols);
    }

    private void findEntries(int from, boolean withMarks) {
        for (int at = m.tr - 1; at >= from; at -= Word.isVar(m.trail[at]) ? 1 : 2) {
            if (!Word.isList(m.trail[at]) && (withMarks || m.trail[at] != MARK)) {
                fresh.push(at);
            }
        }
    }

    private static long withTrail(long mark, long top) {
        return Word.ofInt((Word.intValue(mark) & ~TRAIL_MASK) | top);
    }
}
