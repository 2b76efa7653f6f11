package dev.hornbook.engine.interpret;

import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.store.Heap;
import dev.hornbook.engine.store.Word;

/**
 * The cells of a structure, one word each, so that a large term takes little of the processor's cache.
 *
 * <pre>
 *  a constant or a functor      itself
 *  a subterm                    its word, with the address counted from the first cell
 *  a register                   | register | VALUE, VARIABLE or VOID | REF |
 * </pre>
 *
 * <p>A <em>sparse</em> structure, such as a record of which a clause names two fields, lists only the cells that are not void,
 * each with its place.
 */
final class Cells {
    static final long VALUE = Word.REF;
    static final long VARIABLE = 1 << Word.TAG_BITS | Word.REF;
    static final long VOID = 2 << Word.TAG_BITS | Word.REF;
    private static final int KIND_BITS = Word.TAG_BITS + 2;
    private static final long KIND = (1 << KIND_BITS) - 1;

    private Cells() {}

    static long of(long kind, int register) {
        return (long) register << KIND_BITS | kind;
    }

    static long kind(long cell) {
        return cell & KIND;
    }

    static int register(long cell) {
        return (int) (cell >> KIND_BITS);
    }

    static void write(long[] heap, long[] cells, long[] x, int start) {
        for (int i = 0; i < cells.length; i++) {
            heap[start + i] = word(cells[i], x, start, i);
        }
    }

    static void writeSparse(long[] heap, long[] cells, int[] places, long[] x, int start, int size) {
        Heap.initialize(heap, start, size);
        for (int i = 0; i < cells.length; i++) {
            heap[start + places[i]] = word(cells[i], x, start, places[i]);
        }
    }

    private static long word(long cell, long[] x, int start, int place) {
        if (kind(cell) == VALUE) {
            return x[register(cell)];
        } else if (!Word.isVar(cell)) {
            return Word.hasAddress(cell) ? cell + ((long) start << Word.TAG_BITS) : cell;
        }
        long variable = Word.tagged(start + place, Word.REF);
        if (kind(cell) == VARIABLE) {
            x[register(cell)] = variable;
        }
        return variable;
    }

    static boolean readSparse(Machine m, long[] cells, int[] places, long[] x, int start) {
        for (int i = 0; i < cells.length; i++) {
            if (!match(m, cells[i], x, m.heap[start + places[i]])) {
                return false;
            }
        }
        return true;
    }

    static boolean read(Machine m, long[] cells, long[] x, int start) {
        for (int i = 0; i < cells.length; i++) {
            if (!match(m, cells[i], x, m.heap[start + i])) {
                return false;
            }
        }
        return true;
    }

    private static boolean match(Machine m, long cell, long[] x, long argument) {
        if (kind(cell) == VARIABLE) {
            x[register(cell)] = argument;
            return true;
        }
        return kind(cell) == VOID || m.unify(argument, kind(cell) == VALUE ? x[register(cell)] : cell);
    }
}
