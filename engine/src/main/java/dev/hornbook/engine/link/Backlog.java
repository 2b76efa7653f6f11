package dev.hornbook.engine.link;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Runs jobs in order on one thread, which ends when it is idle, so that an engine needs no closing for it. Waking a thread costs
 * more than compiling a small predicate, and hundreds get hot within a second. So the thread looks for more by itself for a while.
 */
final class Backlog {
    private static final long PAUSE_NANOSECONDS = 500_000;
    private static final int PAUSES = 200;

    private final Queue<Runnable> jobs = new ArrayDeque<>();
    private boolean served;

    synchronized void add(Runnable job) {
        jobs.add(job);
        if (!served) {
            start();
        }
    }

    private void start() {
        Thread thread = new Thread(this::serve, "hornbook-compiler");
        thread.setDaemon(true);
        thread.start();
        served = true;
    }

    private void serve() {
        try {
            for (int idle = 0; idle < PAUSES; idle++) {
                for (Runnable job = take(); job != null; job = take()) {
                    job.run();
                    idle = 0;
                }
                LockSupport.parkNanos(PAUSE_NANOSECONDS);
            }
        } finally {
            leave();
        }
    }

    private synchronized @Nullable Runnable take() {
        return jobs.poll();
    }

    private synchronized void leave() {
        served = false;
        if (!jobs.isEmpty()) {
            start();
        }
    }
}
