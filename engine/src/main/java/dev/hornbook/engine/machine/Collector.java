package dev.hornbook.engine.machine;

import dev.hornbook.engine.store.IntStack;
import dev.hornbook.engine.store.Word;
import java.util.BitSet;
import java.util.function.LongUnaryOperator;

/**
 * One collection of the global stack. It marks cells in a bitmap and slides them down in order, so that variables
 * keep their age and choice points their segments. A cell's new address is the number of marks below it.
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

    /** Trail positions that no backtracking needs. */
    private final BitSet dropped = new BitSet();

    Collector(Machine machine, int arity, BitSet liveSlots) {
        this.m = machine;
        this.heap = machine.heap;
        this.arity = arity;
        this.liveSlots = liveSlots;
        this.marks = new long[(machine.h >> 6) + 1];
        this.marksBelow = new int[marks.length];
    }

    /**
     * Marking changes nothing, so Stop may abandon it. Sliding cannot be abandoned, and on large stacks is left out when
     * it would free little, unless {@code thorough}.
     */
    void run(boolean thorough) {
        marks[0] = 1;
        mapRoots(this::mark);
        markTrail();
        for (int i = 1; i < marks.length; i++) {
            marksBelow[i] = marksBelow[i - 1] + Long.bitCount(marks[i - 1]);
        }
        long size = (long) m.h + m.tr + m.e + m.b;
        if (!thorough && size > LARGE && (long) m.h - newAddress(m.h) + dropped.cardinality() < size / LITTLE) {
            return;
        }
        mapRoots(this::forward);
        compactTrail();
        slide();
        m.frozen = newAddress(m.frozen);
        m.h = newAddress(m.h);
        m.unprotect();
    }

    private void mapRoots(LongUnaryOperator action) {
        map(m.x, 0, arity, action);
        map(m.globals, 0, m.globals.length, action);
        for (int slot = liveSlots.nextSetBit(0); slot >= 0; slot = liveSlots.nextSetBit(slot + 1)) {
            m.frames[slot] = action.applyAsLong(m.frames[slot]);
        }
        for (int choice = m.b; choice > Stacks.CHOICE_HEADER; choice = m.previousChoice(choice)) {
            map(m.choices, m.previousChoice(choice) + 1, choice - Stacks.CHOICE_HEADER + 1, action);
        }
    }

    private static void map(long[] words, int from, int to, LongUnaryOperator action) {
        for (int i = from; i < to; i++) {
            words[i] = action.applyAsLong(words[i]);
        }
    }

    private long mark(long root) {
        markCells(root);
        m.pollStop(++steps);
        while (!pending.isEmpty()) {
            markCells(heap[pending.pop()]);
            m.pollStop(++steps);
        }
        return root;
    }

    private void markCells(long word) {
        if (!Word.hasAddress(word)) {
            return;
        }
        int first = Word.address(word);
        int last =
                switch (Word.tag(word)) {
                    case Word.REF -> word < 0 ? first + 1 : first;
                    case Word.STRUCT -> first + Word.arity(heap[first]);
                    default -> first + 1;
                };
        for (int cell = last; cell >= first; cell--) {
            if (!isMarked(cell)) {
                marks[cell >> 6] |= 1L << cell;
                if (Word.hasAddress(heap[cell])) {
                    pending.push(cell);
                }
            }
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
                    dropped.set(Word.isVar(entry) ? at : at - 1, at + 1);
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
                    dropped.set(at - 1, at + 1);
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

    private void compactTrail() {
        long[] trail = m.trail;
        int kept = 0;
        for (int at = m.tr - 1; at >= 0; at -= Word.isVar(trail[at]) ? 1 : 2) {
            int first = Word.isVar(trail[at]) ? at : at - 1;
            if (dropped.get(at) || (!Word.isList(trail[at]) && !isMarked(Word.address(trail[at])))) {
                dropped.set(first, at + 1);
                continue;
            }
            kept += at + 1 - first;
            map(trail, first, Word.isList(trail[at]) ? at : at + 1, this::forward);
        }
        int at = m.tr;
        int keptBelow = kept;
        for (int choice = m.b; choice >= Stacks.CHOICE_HEADER; choice = m.previousChoice(choice)) {
            for (; at > m.choices[choice - Stacks.CHOICE_TR]; at--) {
                keptBelow -= dropped.get(at - 1) ? 0 : 1;
            }
            m.choices[choice - Stacks.CHOICE_TR] = keptBelow;
            m.choices[choice - Stacks.CHOICE_H] = newAddress((int) m.choices[choice - Stacks.CHOICE_H]);
        }
        for (int from = dropped.nextClearBit(0), to = 0; to < kept; from = dropped.nextClearBit(from + 1)) {
            trail[to++] = trail[from];
        }
        m.tr = kept;
    }

    private void slide() {
        int to = 0;
        for (int i = 0; i < marks.length; i++) {
            for (long rest = marks[i]; rest != 0; rest &= rest - 1) {
                heap[to++] = forward(heap[i << 6 | Long.numberOfTrailingZeros(rest)]);
            }
        }
    }

    private long forward(long word) {
        if (!Word.hasAddress(word)) {
            return word;
        }
        int address = Word.address(word);
        return word - ((long) (address - newAddress(address)) << Word.TAG_BITS);
    }

    private int newAddress(int address) {
        return marksBelow[address >> 6] + Long.bitCount(marks[address >> 6] & ((1L << address) - 1));
    }

    private boolean isMarked(int cell) {
        return (marks[cell >> 6] & 1L << cell) != 0;
    }
}
