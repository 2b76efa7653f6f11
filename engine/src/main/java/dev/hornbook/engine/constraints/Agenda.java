package dev.hornbook.engine.constraints;

import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.store.Words;
import java.util.Arrays;

/**
 * The propagators that have to run. A propagator is {@code $propagator(Kind, Dead, Queued, A, B, C, D)}, known here by
 * the address of its first argument. Queued is not trailed: it is 0 again whenever a built-in ends.
 */
final class Agenda {
    static final int DEAD = 1;
    static final int QUEUED = 2;
    static final int A = 3;
    static final int B = 4;
    static final int C = 5;
    static final int D = 6;
    static final long YES = Word.ofInt(1);

    private final Machine m;
    private final Kind[] kinds = Kind.values();
    private final Words costly = new Words();
    private int[] ring = new int[256];
    private int head;
    private int tail;

    Agenda(Machine machine) {
        m = machine;
    }

    Kind kind(int cell) {
        return kinds[(int) Word.intValue(m.heap[cell])];
    }

    void add(int propagator) {
        long[] heap = m.heap;
        if ((heap[propagator + DEAD] | heap[propagator + QUEUED]) != 0) {
            return;
        }
        heap[propagator + QUEUED] = YES;
        if (kind(propagator) == Kind.DISTINCT || kind(propagator) == Kind.CIRCUIT) {
            costly.add(propagator);
            return;
        }
        ring[tail] = propagator;
        tail = (tail + 1) & (ring.length - 1);
        if (tail == head) {
            tail += ring.length;
            ring = Arrays.copyOf(ring, 2 * ring.length);
            System.arraycopy(ring, 0, ring, ring.length / 2, head);
        }
    }

    void addAll(long list) {
        for (long rest = list; Word.isList(rest); rest = m.heap[Word.address(rest) + 1]) {
            add(Word.address(m.heap[Word.address(rest)]) + 1);
        }
    }

    /** The next propagator, or 0. */
    int take() {
        int propagator;
        if (head != tail) {
            propagator = ring[head];
            head = (head + 1) & (ring.length - 1);
        } else if (costly.isEmpty()) {
            return 0;
        } else {
            propagator = (int) costly.pop();
        }
        m.heap[propagator + QUEUED] = 0;
        return propagator;
    }

    void clear() {
        int dropped = take();
        while (dropped != 0) {
            dropped = take();
        }
    }
}
