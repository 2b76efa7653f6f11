package dev.hornbook.engine.machine;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Lets one thread at a time run the machines of a program. A thread gives way when it waits for something, and at the
 * first procedure entry after another has waited for a slice of time. Turns go round in the order of asking.
 */
public final class Turns {
    private static final long SLICE_NANOSECONDS = 2_000_000;

    final SharedProgram program;
    private final Deque<Thread> queue = new ArrayDeque<>();
    private volatile @Nullable Thread holder;
    private volatile boolean due;
    private long since;

    Turns(SharedProgram program) {
        this.program = program;
    }

    /** Waits for the turn of the calling thread. An interruption is kept for afterwards. */
    public void take(Strand strand) {
        Thread self = Thread.currentThread();
        synchronized (this) {
            if (holder == null) {
                holder = self;
                since = System.nanoTime();
            } else {
                queue.add(self);
            }
        }
        boolean interrupted = false;
        while (!self.equals(holder)) {
            LockSupport.parkNanos(this, isNext(self) ? SLICE_NANOSECONDS : Long.MAX_VALUE);
            interrupted |= Thread.interrupted();
            askForTurn(self);
        }
        program.enter(strand.machine());
        strand.turnBegins();
        if (interrupted) {
            self.interrupt();
        }
    }

    /** Whether it is the turn of the calling thread. */
    public boolean isMine() {
        return Thread.currentThread().equals(holder);
    }

    public void release() {
        program.running().strand.turnEnds();
        synchronized (this) {
            due = false;
            holder = queue.poll();
            since = System.nanoTime();
            LockSupport.unpark(holder);
            // It starts to watch the clock.
            LockSupport.unpark(queue.peek());
        }
    }

    /** Whether the running thread should give way. One in a transaction does not, so that it sees no other's changes. */
    boolean isDue() {
        return due && !program.database.isInTransaction();
    }

    /** Lets those that wait have their turn first. */
    public void giveWay() {
        Strand strand = program.running().strand;
        release();
        take(strand);
    }

    private synchronized boolean isNext(Thread thread) {
        return thread.equals(queue.peek());
    }

    private synchronized void askForTurn(Thread thread) {
        if (isNext(thread) && System.nanoTime() - since >= SLICE_NANOSECONDS) {
            due = true;
            program.requestInterrupt();
        }
    }
}
