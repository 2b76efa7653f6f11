package dev.hornbook.engine.machine;

import dev.hornbook.engine.store.IntStack;
import dev.hornbook.engine.store.Word;
import java.util.BitSet;

/**
 * One collection of the global stack. It marks cells in a bitmap and slides them down in order, so that variables
 * keep their age and choice points their segments. A cell's new address is the number of marks below it.
 *
 * <p>Most words point to older cells. So marking goes down the stack once and <em>visits</em> each marked cell, which marks what
 * it points to. That reads memory in order, where following each term would miss the processor's cache at nearly every cell. Only a
 * cell that is marked after the scan has passed it waits in a work list.
 */
final class Collector {
    private static final int LARGE = 1 << 22;
    private static final int LITTLE = 16;
    private final Machine m;
    private final long[] heap;
    private final int arity;
    private final BitSet liveSlots;
    private final long[] marks;
    private final int[] marksBelow;
    private final IntStack pending = new IntStack();
    private int steps;

    /** The cells from here on have been passed. */
    private int scan;

    /** No cell below this one moves. */
    private int dense;

    /** Trail positions that no backtracking needs. */
    private final long[] dropped;

    Collector(Machine machine, int arity, BitSet liveSlots) {
        this.m = machine;
        this.heap = machine.heap;
        this.arity = arity;
        this.liveSlots = liveSlots;
        this.marks = new long[(machine.h >> 6) + 1];
        this.marksBelow = new int[marks.length];
        this.dropped = new long[(machine.tr >> 6) + 1];
        this.scan = machine.h;
    }

    /**
     * Marking changes nothing, so Stop may abandon it. Sliding cannot be abandoned, and on large stacks is left out when
     * it would free little, unless {@code thorough}.
     */
    void run(boolean thorough) {
        mapRoots(true);
        markTrail();
        for (int i = marks.length - 1; i >= 0; i--) {
            m.pollStop(++steps);
            if (marks[i] != 0) {
                visitAll(i);
            }
        }
        marks[0] |= 1;
        for (int i = 1; i < marks.length; i++) {
            marksBelow[i] = marksBelow[i - 1] + Long.bitCount(marks[i - 1]);
        }
        long size = (long) m.h + m.tr + m.e + m.b;
        if (!thorough && size > LARGE && (long) m.h - newAddress(m.h) + count(dropped) < size / LITTLE) {
            return;
        }
        while (dense + Long.SIZE <= m.h && marks[dense >> 6] == -1) {
            dense += Long.SIZE;
        }
        mapRoots(false);
        compactTrail();
        slide();
        m.frozen = newAddress(m.frozen);
        m.h = newAddress(m.h);
        m.unprotect();
    }

    private static long count(long[] bits) {
        long count = 0;
        for (long each : bits) {
            count += Long.bitCount(each);
        }
        return count;
    }

    /** Marks from each root, or else makes it point to where its cells will be. */
    private void mapRoots(boolean marking) {
        map(m.x, 0, arity, marking);
        map(m.globals, 0, m.globals.length, marking);
        for (int slot = liveSlots.nextSetBit(0); slot >= 0; slot = liveSlots.nextSetBit(slot + 1)) {
            map(m.frames, slot, slot + 1, marking);
        }
        for (int choice = m.b; choice > Stacks.CHOICE_HEADER; choice = m.previousChoice(choice)) {
            map(m.choices, m.previousChoice(choice) + 1, choice - Stacks.CHOICE_HEADER + 1, marking);
        }
    }

    private void map(long[] words, int from, int to, boolean marking) {
        for (int i = from; i < to; i++) {
            if (marking) {
                m.pollStop(++steps);
                mark(words[i]);
            } else {
                words[i] = forward(words[i]);
            }
        }
    }

    /** Visits the cells of one word of the bitmap, the newest first, with those that get their marks meanwhile. */
    private void visitAll(int index) {
        for (long rest = marks[index]; rest != 0; rest = marks[index] & ((1L << scan) - 1)) {
            scan = (index << 6) + Long.SIZE - 1 - Long.numberOfLeadingZeros(rest);
            visit(scan);
            while (!pending.isEmpty()) {
                m.pollStop(++steps);
                visit(pending.pop());
            }
        }
    }

    /** A functor leads to the arguments behind it. */
    private void visit(int cell) {
        long word = heap[cell];
        if (Word.tag(word) != Word.FUNCTOR) {
            mark(word);
            return;
        }
        for (int argument = cell + Word.arity(word); argument > cell; argument--) {
            if (!isSet(marks, argument)) {
                set(marks, argument);
                mark(heap[argument]);
            }
        }
    }

    /** Marks the cells that a word points to; of a structure, only the functor. */
    private void mark(long word) {
        if (Word.hasAddress(word)) {
            int first = Word.address(word);
            if (word < 0 || Word.tag(word) > Word.STRUCT) {
                markCell(first + 1);
            }
            markCell(first);
        }
    }

    private void markCell(int cell) {
        if (cell < scan) {
            set(marks, cell);
        } else if (!isSet(marks, cell)) {
            set(marks, cell);
            pending.push(cell);
        }
    }

    /**
     * An entry is needed only for a cell older than the choice point of its segment, and of several assignments to one
     * place in a segment only the first. Old values that stay are roots.
     */
    private void markTrail() {
        int end = m.tr;
        IntStack assignments = new IntStack();
        BitSet assigned = new BitSet();
        IntStack places = new IntStack();
        for (int choice = m.b; choice >= Stacks.CHOICE_HEADER; choice = m.previousChoice(choice)) {
            m.pollStop(++steps);
            int start = (int) m.choices[choice - Stacks.CHOICE_TR];
            int older = Math.max((int) m.choices[choice - Stacks.CHOICE_H], m.frozen);
            for (int at = end - 1; at >= start; at -= Word.isVar(m.trail[at]) ? 1 : 2) {
                long entry = m.trail[at];
                if (!Word.isList(entry) && Word.address(entry) >= older) {
                    drop(at);
                } else if (!Word.isVar(entry)) {
                    assignments.push(at);
                } else if (entry < 0) {
                    mark(entry);
                }
            }
            while (!assignments.isEmpty()) {
                int at = assignments.pop();
                int place = Word.address(m.trail[at]) + (Word.isList(m.trail[at]) ? m.h : 0);
                if (assigned.get(place)) {
                    drop(at);
                } else {
                    assigned.set(place);
                    places.push(place);
                    mark(m.trail[at - 1]);
                }
            }
            while (!places.isEmpty()) {
                // BitSet.clear rescans its tail unless a high bit stays set.
                assigned.set(m.h + m.globals.length);
                assigned.clear(places.pop());
            }
            end = start;
        }
    }

    /** Drops the entry that ends at a position. */
    private void drop(int at) {
        set(dropped, at);
        set(dropped, Word.isVar(m.trail[at]) ? at : at - 1);
    }

    private void compactTrail() {
        long[] trail = m.trail;
        int kept = 0;
        for (int at = m.tr - 1; at >= 0; at -= Word.isVar(trail[at]) ? 1 : 2) {
            int first = Word.isVar(trail[at]) ? at : at - 1;
            if (isSet(dropped, at) || (!Word.isList(trail[at]) && !isSet(marks, Word.address(trail[at])))) {
                drop(at);
                continue;
            }
            kept += at + 1 - first;
            map(trail, first, Word.isList(trail[at]) ? at : at + 1, false);
        }
        int at = m.tr;
        int keptBelow = kept;
        for (int choice = m.b; choice >= Stacks.CHOICE_HEADER; choice = m.previousChoice(choice)) {
            for (; at > m.choices[choice - Stacks.CHOICE_TR]; at--) {
                keptBelow -= isSet(dropped, at - 1) ? 0 : 1;
            }
            m.choices[choice - Stacks.CHOICE_TR] = keptBelow;
            m.choices[choice - Stacks.CHOICE_H] = newAddress((int) m.choices[choice - Stacks.CHOICE_H]);
        }
        for (int from = 0, to = 0; to < kept; from++) {
            if (!isSet(dropped, from)) {
                trail[to++] = trail[from];
            }
        }
        m.tr = kept;
    }

    private void slide() {
        for (int i = 0; i < marks.length; i++) {
            if (marks[i] != 0) {
                slide(i);
            }
        }
    }

    private void slide(int index) {
        int to = marksBelow[index];
        int from = index << 6;
        for (long rest = marks[index]; rest != 0; rest >>>= 1, from++) {
            if ((rest & 1) != 0) {
                heap[to++] = forward(heap[from]);
            }
        }
    }

    private long forward(long word) {
        int address = Word.address(word);
        if (address < dense || !Word.hasAddress(word)) {
            return word;
        }
        return word - ((long) (address - newAddress(address)) << Word.TAG_BITS);
    }

    private int newAddress(int address) {
        return marksBelow[address >> 6] + Long.bitCount(marks[address >> 6] & ((1L << address) - 1));
    }

    private static boolean isSet(long[] bits, int index) {
        return (bits[index >> 6] & 1L << index) != 0;
    }

    private static void set(long[] bits, int index) {
        bits[index >> 6] |= 1L << index;
    }
}
