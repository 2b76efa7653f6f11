package dev.hornbook.engine.interpret;

import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.store.Heap;
import dev.hornbook.engine.store.Word;

/**
 * The cells of a structure among the {@link Steps}, one word each.
 *
 * <pre>
 *  a constant or a functor      itself
 *  a subterm                    its word, with the address counted from the first cell
 *  a register                   | register | VALUE or VARIABLE | REF |
 *  cells that nothing reads     |  count   |       VOIDS       | REF |
 * </pre>
 */
final class Cells {
    static final long VALUE = Word.REF;
    static final long VARIABLE = 1 << Word.TAG_BITS | Word.REF;
    static final long VOIDS = 2 << Word.TAG_BITS | Word.REF;
    private static final int KIND_BITS = Word.TAG_BITS + 2;
    private static final long KIND = (1 << KIND_BITS) - 1;

    private Cells() {}

    static long of(long kind, int number) {
        return (long) number << KIND_BITS | kind;
    }

    static long kind(long cell) {
        return cell & KIND;
    }

    static int number(long cell) {
        return (int) (cell >> KIND_BITS);
    }

    /** The word for a constant, or for the value of a register. */
    static long operand(long cell, long[] x) {
        return Word.isVar(cell) ? x[number(cell)] : cell;
    }

    /** Fills the heap from an address on. Subterms are counted from there too. */
    static void write(long[] steps, int from, int to, long[] x, long[] heap, int start) {
        int at = start;
        for (int i = from; i < to; i++) {
            long cell = steps[i];
            if (kind(cell) == VALUE) {
                heap[at++] = x[number(cell)];
            } else if (kind(cell) == VARIABLE) {
                long variable = Word.tagged(at, Word.REF);
                heap[at++] = variable;
                x[number(cell)] = variable;
            } else if (kind(cell) == VOIDS) {
                Heap.initialize(heap, at, number(cell));
                at += number(cell);
            } else {
                heap[at++] = Word.hasAddress(cell) ? cell + ((long) start << Word.TAG_BITS) : cell;
            }
        }
    }

    /** Matches the cells with those of the heap from an address on. */
    static boolean read(long[] steps, int from, int to, long[] x, Machine m, int start) {
        long[] heap = m.heap;
        int at = start;
        for (int i = from; i < to; i++) {
            long cell = steps[i];
            if (kind(cell) == VARIABLE) {
                x[number(cell)] = heap[at++];
            } else if (kind(cell) == VOIDS) {
                at += number(cell);
            } else {
                long argument = heap[at++];
                long value = operand(cell, x);
                if (argument != value && (Word.areImmediate(argument, value) || !m.unify(argument, value))) {
                    return false;
                }
            }
        }
        return true;
    }
}
