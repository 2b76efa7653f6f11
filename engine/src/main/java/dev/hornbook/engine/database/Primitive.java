package dev.hornbook.engine.database;

import dev.hornbook.engine.store.Heap;

/**
 * The Java code of a built-in or foreign predicate. One serves all machines: it is given the one that calls it, which
 * this package knows only as a heap, and finds its arguments in that machine's argument registers.
 */
public interface Primitive {
    /** Succeeds at most once, so a clause runs it in place, without a frame. */
    interface Deterministic extends Primitive {
        boolean run(Heap caller);
    }

    interface Nondeterministic extends Primitive {
        Solutions start(Heap caller);
    }

    /** Transfers control, and returns the event descriptor at which to go on. */
    interface Control extends Primitive {
        long enter(Heap caller);
    }
}
