package dev.hornbook.engine.debug;

import static dev.hornbook.engine.code.PortLayout.HIGH_FIELD;
import static dev.hornbook.engine.code.PortLayout.KIND_BITS;
import static dev.hornbook.engine.code.PortLayout.RECORD;

import dev.hornbook.engine.code.PortLayout;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.store.IntStack;
import dev.hornbook.engine.store.Symbols;
import dev.hornbook.engine.store.Word;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The ports between two collections, during which the heap only grows. Times in here count from {@link #first}.
 * {@link PortLayout} shows what is recorded for each port. Most segments are dropped unread, so all else is worked out for a reader.
 */
final class Segment {
    private static final long MARK = Word.tagged(0, Word.STRUCT);
    private static final long TIME_MASK = Long.MAX_VALUE >>> HIGH_FIELD;

    final long first;
    final int heapStart;
    final Machine m;
    CellLog log = new CellLog();
    int size;

    private long[] ports = new long[256 * RECORD];
    /** How many ports the log has replayed. */
    private int replayed;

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
        IntStack marks = new IntStack();
        for (int at = m.tr - 1; at >= 0; at -= Word.isVar(m.trail[at]) ? 1 : 2) {
            if (m.trail[at] == MARK) {
                marks.push(at);
            }
        }
        long top = 0;
        while (!marks.isEmpty()) {
            // A collection has moved the entries that this old value counts.
            int at = marks.pop();
            m.trail[at - 1] = mark(m.trail[at - 1] >>> HIGH_FIELD, top);
            top = at + 1L;
        }
        m.heap[0] = mark(m.heap[0] >>> HIGH_FIELD, top);
        logChanges(0);
        log.begin();
    }

    void add(int kind, int site, int invocation, int frame) {
        long found = m.heap[0];
        int at = makeRoom(RECORD);
        ports[at] = (long) logChanges(PortLayout.low(found)) << Integer.SIZE | (long) site << KIND_BITS | kind;
        ports[at + 1] = (long) frame << Integer.SIZE | invocation;
        ports[at + 2] = found;
        size++;
        m.freeze();
        m.assign(0, mark((first + size) & TIME_MASK, m.tr + 2L));
    }

    /** Takes the ports and the changes that native code has put in a buffer. */
    void addAll(long[] buffer) {
        int words = (int) buffer[PortLayout.NEXT_PORT] - PortLayout.PORTS;
        int at = makeRoom(words);
        System.arraycopy(buffer, PortLayout.PORTS, ports, at, words);
        size += words / RECORD;
        log.addAll(buffer, PortLayout.CHANGES, (int) buffer[PortLayout.NEXT_CHANGE]);
    }

    /** The ordinal of its port, and perhaps {@link PortLayout#ALTERNATIVES}. */
    int kind(int time) {
        return (int) word(time, 0) & ((1 << KIND_BITS) - 1);
    }

    int site(int time) {
        return (int) word(time, 0) >>> KIND_BITS;
    }

    int invocation(int time) {
        return (int) word(time, 1);
    }

    int frame(int time) {
        return (int) (word(time, 1) >>> Integer.SIZE);
    }

    /** How many ports earlier the last one was that backtracking had not undone. */
    int gap(int time) {
        return (int) ((first + time + 1 - (word(time, 2) >>> HIGH_FIELD)) & TIME_MASK);
    }

    /** The change of the log that held for a cell at a time, or 0 if the cell never changed. */
    int change(int cell, int time) {
        for (; replayed < size; replayed++) {
            log.replay(replayed, PortLayout.low(word(replayed, 2)), (int) (word(replayed, 0) >>> Integer.SIZE));
        }
        return log.at(cell, time);
    }

    /** Keeps the values that cells had before they were bound since the last port. */
    void catchUp() {
        int before = log.words();
        logChanges(PortLayout.low(m.heap[0]));
        log.setAside(before);
    }

    /** Takes a copy of the heap, whose cells are about to move. */
    void seal() {
        catchUp();
        copied = Math.max(m.h, m.frozen);
        if (copy.length < copied || copy.length > 2L * copied) {
            copy = new long[copied + copied / 8];
        }
        System.arraycopy(m.heap, 0, copy, 0, copied);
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

    private long word(int time, int index) {
        requireKept();
        return ports[time * RECORD + index];
    }

    /** Returns where the next port goes. */
    private int makeRoom(int words) {
        int at = size * RECORD;
        if (at + words > ports.length) {
            ports = Arrays.copyOf(ports, at + Math.max(words, at / 2));
        }
        return at;
    }

    /** Logs the trail from a place on, and returns how many words that took. */
    private int logChanges(int from) {
        int before = log.words();
        for (int at = m.tr - 1; at >= from; at--) {
            int place = at;
            long entry = m.trail[at];
            at -= Word.isVar(entry) ? 0 : 1;
            if (!Word.isList(entry) && entry != MARK) {
                log.add(place, Word.address(entry), m.trail[at], m.heap[Word.address(entry)]);
            }
        }
        return log.words() - before;
    }

    private static long mark(long time, long trailTop) {
        return time << HIGH_FIELD | Word.ofInt(trailTop);
    }
}
