package dev.hornbook.engine.term;

import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/**
 * Lets Stop end the wait for work that the JDK cannot interrupt, such as a power of ten million digits. The work runs on
 * a thread of its own and changes nothing; when it is abandoned it runs to its end unseen.
 */
public final class StoppableWork {
    /** Writing a larger integer takes more than about ten milliseconds. */
    private static final int LONG_TO_WRITE = 1 << 16;

    private StoppableWork() {}

    /** Ends as an interrupted read does if the caller is interrupted. */
    public static <T> T compute(Callable<T> work) {
        FutureTask<T> task = new FutureTask<>(work);
        Thread worker = new Thread(task, "hornbook-lengthy");
        worker.setDaemon(true);
        worker.start();
        return Blocking.alone(() -> result(task));
    }

    private static <T> T result(FutureTask<T> task) {
        try {
            return task.get();
        } catch (InterruptedException stopped) {
            throw new UncheckedIOException(new InterruptedIOException("stopped"));
        } catch (ExecutionException failed) {
            if (failed.getCause() instanceof Error error) {
                throw error;
            }
            throw failed.getCause() instanceof RuntimeException own ? own : new IllegalStateException(failed);
        }
    }

    public static String digits(BigInteger value, int radix) {
        return value.bitLength() > LONG_TO_WRITE ? compute(() -> value.toString(radix)) : value.toString(radix);
    }
}
