package dev.hornbook.engine.machine;

import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/**
 * Sees a Stop through. The clean-up handlers of a stopped query get two seconds of effort together: processor time, and
 * time spent waiting for something, but no time that a busy machine takes from them. Then the one that is running is
 * abandoned, and those after it get half as much, and so on, until the rest are skipped. So one Stop ends any query.
 */
public final class StopWatchdog {
    private static final long FIRST_ALLOWANCE = 2_000_000_000L;
    private static final long LAST_ALLOWANCE = FIRST_ALLOWANCE / 64;
    private static final long TICK = 20_000_000;

    private final Strand strand;
    private final Object lock;
    private final BooleanSupplier running;

    private StopWatchdog(Strand strand, Object lock, BooleanSupplier running) {
        this.strand = strand;
        this.lock = lock;
        this.running = running;
    }

    /** Stops a strand, if {@code running} says that it is still at the same job. That is asked with the lock held. */
    public static void stop(Strand strand, Object lock, BooleanSupplier running) {
        synchronized (lock) {
            if (!running.getAsBoolean() || strand.isStopping()) {
                return;
            }
            strand.requestStop();
        }
        Thread watching = new Thread(new StopWatchdog(strand, lock, running)::watch, "hornbook-stop");
        watching.setDaemon(true);
        watching.start();
    }

    private void watch() {
        long allowance = FIRST_ALLOWANCE;
        long start = -1;
        while (true) {
            LockSupport.parkNanos(TICK);
            synchronized (lock) {
                if (!running.getAsBoolean()) {
                    return;
                }
                long effort = strand.effort();
                if (start < 0) {
                    start = effort;
                } else if (effort - start > allowance) {
                    strand.forceStop(allowance <= LAST_ALLOWANCE);
                    allowance /= 2;
                    start = effort;
                }
                strand.remind();
            }
        }
    }
}
