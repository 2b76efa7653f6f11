package dev.hornbook.engine.builtin.threads;

import org.jspecify.annotations.Nullable;

/** A lock that its owner may take again. */
final class Mutex {
    final Waiters waiters = new Waiters();

    @Nullable
    PrologThread owner;

    int count;

    /** A thread that has waited in vain before, and gets it next. */
    @Nullable
    PrologThread promised;

    boolean take(PrologThread thread) {
        if (owner == thread || (owner == null && promised == null)) {
            owner = thread;
            count++;
            return true;
        }
        return false;
    }

    void release() {
        if (--count == 0) {
            free();
        }
    }

    void free() {
        owner = null;
        count = 0;
        waiters.wakeAll();
    }
}
