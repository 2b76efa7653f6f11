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
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The thread that serves an engine's host. Callers hand it jobs and wait; any thread can stop the one that is running. */
final class EngineThread {
    private static final long CLOSING_NANOSECONDS = 60_000_000_000L;

    private final Environment env;
    private final Strand strand;
    private final Thread thread;
    private final @Nullable Duration timeLimit;

    /** Guarded by its own monitor. The queues and futures of the JDK take several milliseconds to set up. */
    private final Deque<Runnable> work = new ArrayDeque<>();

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
        if (!later(job)) {
            throw new IllegalStateException("the engine is closed");
        }
        boolean interrupted = false;
        boolean late = false;
        while (!job.isDone()) {
            try {
                job.await(timeLimit == null || late ? Long.MAX_VALUE : job.timeLeft(timeLimit));
                if (timeLimit != null && !late && !job.isDone() && job.timeLeft(timeLimit) <= 0) {
                    late = true;
                    stop(job);
                }
            } catch (InterruptedException cancelled) {
                interrupted = true;
                stop(job);
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        if (late && job.failure instanceof PrologException stopped && stopped.isStopped()) {
            Message where = stopped.report();
            throw new PrologException(
                    new Atom("time_limit_exceeded"),
                    new Message(Message.Severity.ERROR, "time limit exceeded", where.span(), where.backtrace()));
        }
        return job.result();
    }

    /** Queues a job that throws nothing, without waiting for it. False if the engine is closed. */
    boolean later(Runnable job) {
        synchronized (work) {
            work.notifyAll();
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
        Errand<Boolean> end = new Errand<>() {
            @Override
            Boolean compute() {
                serving = false;
                last.run();
                return true;
            }
        };
        synchronized (work) {
            if (!later(end)) {
                return;
            }
            closed = true;
        }
        stop();
        try {
            end.await(CLOSING_NANOSECONDS);
            if (!end.isDone() || end.failure != null) {
                throw new IllegalStateException("the engine did not close cleanly", end.failure);
            }
        } catch (InterruptedException cancelled) {
            Thread.currentThread().interrupt();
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
                Runnable job = take();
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

    private Runnable take() throws InterruptedException {
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
        synchronized (work) {
            while (work.isEmpty()) {
                work.wait();
            }
            return work.remove();
        }
    }

    private final class Job<T> extends Errand<T> {
        private final Supplier<T> body;
        volatile boolean unwanted;
        private volatile boolean begun;
        private volatile long beginning;

        Job(Supplier<T> body) {
            this.body = body;
        }

        /** The time that it waits for other callers does not count. */
        long timeLeft(Duration limit) {
            return limit.toNanos() - (begun ? System.nanoTime() - beginning : 0);
        }

        @Override
        T compute() {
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
