package dev.hornbook.engine;

import dev.hornbook.engine.builtin.Environment;
import dev.hornbook.engine.builtin.Halt;
import dev.hornbook.engine.machine.Backtrace;
import dev.hornbook.engine.machine.StopWatchdog;
import dev.hornbook.engine.machine.Strand;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Blocking;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.Message;
import dev.hornbook.engine.term.PrologError;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The thread that serves an engine's host. Callers hand it jobs and wait; any thread can stop the one that is running. */
final class EngineThread {
    private final Environment env;
    private final Strand strand;
    private final Thread thread;
    private final @Nullable Duration timeLimit;
    private final BlockingQueue<Runnable> work = new LinkedBlockingQueue<>();
    private final Object lock = new Object();
    private @Nullable Job<?> running;
    private boolean serving = true;
    private volatile boolean closed;

    @SuppressWarnings("NullAway") // The thread finds no job before this object is complete.
    EngineThread(Environment env, @Nullable Duration timeLimit) {
        this.timeLimit = timeLimit;
        this.env = env;
        this.strand = env.program.main().strand;
        this.thread = strand.start("hornbook-engine", env.program.main(), this::serve);
    }

    boolean isClosed() {
        return closed;
    }

    /** Runs a job on the engine's thread, and turns what it throws into a {@link PrologException}. */
    <T> T call(Supplier<T> body) {
        if (Thread.currentThread() == thread
                || (Thread.currentThread() instanceof Blocking.Host && env.program.turns.isMine())) {
            throw new IllegalStateException("an engine cannot be used from its own thread");
        }
        Job<T> job = new Job<>(body);
        if (!later(job.task)) {
            throw new IllegalStateException("the engine is closed");
        }
        boolean interrupted = false;
        boolean late = false;
        try {
            while (true) {
                try {
                    return timeLimit == null || late
                            ? job.task.get()
                            : job.task.get(job.timeLeft(timeLimit), TimeUnit.NANOSECONDS);
                } catch (TimeoutException overdue) {
                    late = job.timeLeft(Objects.requireNonNull(timeLimit)) <= 0;
                    if (late) {
                        stop(job);
                    }
                } catch (InterruptedException cancelled) {
                    interrupted = true;
                    stop(job);
                }
            }
        } catch (ExecutionException failure) {
            if (failure.getCause() instanceof Error error) {
                throw error;
            } else if (late && failure.getCause() instanceof PrologException stopped && stopped.isStopped()) {
                Message where = stopped.report();
                throw new PrologException(
                        new Atom("time_limit_exceeded"),
                        new Message(Message.Severity.ERROR, "time limit exceeded", where.span(), where.backtrace()));
            }
            throw (RuntimeException) failure.getCause();
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** Queues a job that throws nothing, without waiting for it. False if the engine is closed. */
    boolean later(Runnable job) {
        synchronized (lock) {
            return !closed && work.add(job);
        }
    }

    /** Stops the job that is running, and the Prolog threads. */
    void stop() {
        Job<?> job;
        synchronized (lock) {
            job = running;
        }
        if (job != null) {
            stop(job);
        }
        env.stop();
    }

    /** Stops what is running, and ends the thread after a last job. */
    void shutDown(Runnable last) {
        FutureTask<Boolean> task = new FutureTask<>(() -> {
            serving = false;
            last.run();
            return true;
        });
        synchronized (lock) {
            if (closed) {
                return;
            }
            closed = true;
            work.add(task);
        }
        stop();
        try {
            task.get(1, TimeUnit.MINUTES);
        } catch (InterruptedException cancelled) {
            Thread.currentThread().interrupt();
        } catch (ExecutionException | TimeoutException failure) {
            throw new IllegalStateException("the engine did not close cleanly", failure);
        }
    }

    /** A job that is still waiting is stopped as it begins, so no caller ends another's. */
    private void stop(Job<?> job) {
        job.unwanted = true;
        StopWatchdog.stop(strand, lock, () -> running == job);
    }

    private void setRunning(@Nullable Job<?> job) {
        synchronized (lock) {
            running = job;
            strand.clearStop();
        }
    }

    private void serve() {
        while (serving) {
            try {
                Runnable job = work.take();
                env.program.turns.take(strand);
                try {
                    job.run();
                } finally {
                    env.program.turns.release();
                }
            } catch (InterruptedException lateStop) {
                strand.clearStop();
            }
        }
    }

    private final class Job<T> {
        final FutureTask<T> task;
        volatile boolean unwanted;
        private volatile boolean begun;
        private volatile long beginning;

        Job(Supplier<T> body) {
            task = new FutureTask<>(() -> guarded(body));
        }

        /** The time that it waits for other callers does not count. */
        long timeLeft(Duration limit) {
            return limit.toNanos() - (begun ? System.nanoTime() - beginning : 0);
        }

        private T guarded(Supplier<T> body) {
            beginning = System.nanoTime();
            begun = true;
            setRunning(this);
            if (unwanted || closed) {
                stop(this);
            }
            try {
                try {
                    return body.get();
                } finally {
                    setRunning(null);
                    env.streams.userOutput().flush();
                    env.streams.userError().flush();
                }
            } catch (PrologError error) {
                throw new PrologException(
                        error.ball(), env.loader.wording.message(error.ball(), Backtrace.EMPTY, null));
            } catch (Halt halt) {
                throw new PrologException(
                        new Compound("unwind", new Compound("halt", new Int(halt.status))),
                        new Message(Message.Severity.NOTE, "halted with status " + halt.status, null));
            }
        }
    }
}
