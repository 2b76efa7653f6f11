package dev.hornbook.engine;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Work that one thread does while another waits for its outcome. */
abstract class Errand<T> implements Runnable {
    private static final long MILLISECOND = 1_000_000;

    /** What the work has thrown. */
    volatile @Nullable Throwable failure;

    private @Nullable T value;
    private boolean done;

    abstract T compute();

    @Override
    public final void run() {
        try {
            value = compute();
        } catch (RuntimeException | Error thrown) {
            failure = thrown;
        } finally {
            synchronized (this) {
                done = true;
                notifyAll();
            }
        }
    }

    final synchronized boolean isDone() {
        return done;
    }

    /** Waits until it is done, or that much time has passed. */
    final synchronized void await(long nanoseconds) throws InterruptedException {
        long start = System.nanoTime();
        for (long left = nanoseconds; !done && left > 0; left = nanoseconds - (System.nanoTime() - start)) {
            wait(left / MILLISECOND + 1);
        }
    }

    /** The value of work that is done. If that has failed, it throws the same. */
    final T result() {
        if (failure instanceof Error error) {
            throw error;
        } else if (failure instanceof RuntimeException exception) {
            throw exception;
        }
        return Objects.requireNonNull(value);
    }
}
