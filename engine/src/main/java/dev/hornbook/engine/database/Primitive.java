package dev.hornbook.engine.database;

/** The Java code of a built-in or foreign predicate. It finds its arguments in the machine's argument registers. */
public interface Primitive {
    /** Succeeds at most once, so a clause runs it in place, without a frame. */
    interface Deterministic extends Primitive {
        boolean run();
    }

    interface Nondeterministic extends Primitive {
        Solutions start();
    }

    /** Transfers control, and returns the event descriptor at which to go on. */
    interface Control extends Primitive {
        long enter();
    }
}
