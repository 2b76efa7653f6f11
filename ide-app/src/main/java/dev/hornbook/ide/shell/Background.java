package dev.hornbook.ide.shell;

import java.io.IOException;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import javafx.application.Platform;

/** A thread that does slow work in order, and hands the results to the window's thread. */
public final class Background implements AutoCloseable {
    /** Work without a result. */
    public interface Job {
        void run() throws IOException;
    }

    private final ExecutorService thread;
    private final Consumer<String> onFailure;

    /** {@code onFailure} gets, on the window's thread, a sentence for each failure that no caller deals with. */
    public Background(String name, Consumer<String> onFailure) {
        this.onFailure = onFailure;
        thread = new ThreadPoolExecutor(
                1,
                1,
                0,
                TimeUnit.SECONDS,
                new LinkedBlockingQueue<>(),
                work -> {
                    Thread worker = new Thread(work, name);
                    worker.setDaemon(true);
                    return worker;
                },
                new ThreadPoolExecutor.DiscardPolicy());
    }

    public void run(Job job) {
        run(job, () -> {});
    }

    public void run(Job job, Runnable then) {
        get(
                () -> {
                    job.run();
                    return then;
                },
                Runnable::run);
    }

    public <T> void get(Callable<T> work, Consumer<T> then) {
        get(work, then, onFailure);
    }

    public <T> void get(Callable<T> work, Consumer<T> then, Consumer<String> otherwise) {
        thread.execute(() -> {
            try {
                T result = work.call();
                answer(() -> then.accept(result));
            } catch (Exception | OutOfMemoryError | StackOverflowError e) {
                answer(() -> otherwise.accept(e.getMessage() == null ? e.toString() : e.getMessage()));
            }
        });
    }

    private void answer(Runnable answer) {
        Platform.runLater(() -> {
            if (!thread.isShutdown()) {
                answer.run();
            }
        });
    }

    /** Lets the work in hand finish, and drops its results. */
    @Override
    public void close() {
        thread.shutdown();
    }
}
