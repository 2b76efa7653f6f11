package dev.hornbook.engine;

import dev.hornbook.engine.builtin.Environment;
import dev.hornbook.engine.builtin.Halt;
import dev.hornbook.engine.machine.Backtrace;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.Message;
import dev.hornbook.engine.term.PrologError;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The one thread that touches an engine. Callers hand it work and wait; any thread can stop that work. */
final class EngineThread {
    /** For the passes of the compiler, whose recursion is bounded. Untouched pages cost nothing. */
    private static final long STACK_BYTES = 64L << 20;

    /** How long clean-up handlers may run after Stop. */
    private static final long GRACE_MILLISECONDS = 40;

    private final Environment env;
    private final Thread thread;
    private final @Nullable Duration timeLimit;
    private final BlockingQueue<Runnable> work = new LinkedBlockingQueue<>();
    private final Deque<Query> open = new ArrayDeque<>();
    private final Object lock = new Object();
    private long started;
    private boolean busy;
    private boolean serving = true;
    private volatile boolean closed;

    EngineThread(Environment env, @Nullable Duration timeLimit) {
        this.timeLimit = timeLimit;
        this.env = env;
        this.thread = new Thread(null, this::serve, "hornbook-engine", STACK_BYTES);
        thread.setDaemon(true);
        thread.start();
    }

    /** Runs a job on the engine's thread, and turns what it throws into a {@link PrologException}. */
    <T> T call(Supplier<T> job) {
        if (Thread.currentThread() == thread) {
            throw new IllegalStateException("an engine cannot be used from its own thread");
        }
        FutureTask<T> task = new FutureTask<>(() -> guarded(job));
        synchronized (lock) {
            if (closed) {
                throw new IllegalStateException("the engine is closed");
            }
            work.add(task);
        }
        boolean interrupted = false;
        boolean late = false;
        try {
            while (true) {
                try {
                    return timeLimit == null ? task.get() : task.get(timeLimit.toNanos(), TimeUnit.NANOSECONDS);
                } catch (TimeoutException overdue) {
                    late = true;
                    stop();
                } catch (InterruptedException cancelled) {
                    interrupted = true;
                    stop();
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

    Query open(Supplier<Query> opening) {
        return call(() -> {
            env.beforeQuery.forEach(Runnable::run);
            open.push(opening.get());
            return open.element();
        });
    }

    /** Lets a query find an answer, and closes it if that was its last. */
    Optional<Answer> advance(Query query, Supplier<Optional<Answer>> solving) {
        return call(() -> {
            if (!open.contains(query)) {
                return Optional.empty();
            }
            while (open.element() != query) {
                closeNewest();
            }
            Optional<Answer> answer = Optional.empty();
            try {
                answer = solving.get();
                return answer;
            } catch (PrologError error) {
                throw exception(error, env.m.unwinder.backtrace());
            } catch (Halt halt) {
                query.run.abandon();
                throw halt;
            } finally {
                if (answer.isEmpty() || !query.run.hasAlternatives()) {
                    closeNewest();
                }
            }
        });
    }

    void close(Query query) {
        if (!closed) {
            call(() -> {
                while (open.contains(query)) {
                    closeNewest();
                }
                return query;
            });
        }
    }

    /** Asks again and again until the job has ended; from the second time on, clean-up handlers are cut short too. */
    void stop() {
        long job;
        synchronized (lock) {
            job = started;
        }
        if (requestStop(job)) {
            Thread insisting = new Thread(() -> insist(job), "hornbook-stop");
            insisting.setDaemon(true);
            insisting.start();
        }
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

    private void insist(long job) {
        try {
            do {
                Thread.sleep(GRACE_MILLISECONDS);
            } while (requestStop(job));
        } catch (InterruptedException cancelled) {
            Thread.currentThread().interrupt();
        }
    }

    private boolean requestStop(long job) {
        synchronized (lock) {
            boolean running = busy && started == job;
            if (running) {
                env.m.requestStop();
                thread.interrupt();
            }
            return running;
        }
    }

    private <T> T guarded(Supplier<T> job) {
        setBusy(true);
        try {
            try {
                return job.get();
            } finally {
                setBusy(false);
                env.streams.userOutput().flush();
                env.streams.userError().flush();
            }
        } catch (PrologError error) {
            throw exception(error, Backtrace.EMPTY);
        } catch (Halt halt) {
            throw new PrologException(
                    new Compound("unwind", new Compound("halt", new Int(halt.status))),
                    new Message(Message.Severity.NOTE, "halted with status " + halt.status, null));
        }
    }

    private void setBusy(boolean now) {
        synchronized (lock) {
            busy = now;
            started += now ? 1 : 0;
            env.m.clearStop();
            Thread.interrupted();
        }
    }

    private PrologException exception(PrologError error, Backtrace backtrace) {
        return new PrologException(error.ball(), env.loader.wording.message(error.ball(), backtrace, null));
    }

    private void closeNewest() {
        Query query = open.pop();
        query.ended();
        query.run.close();
        if (open.isEmpty()) {
            env.loader.abandon();
        }
        env.m.housekeeping.afterUnwinding();
    }

    private void serve() {
        while (serving) {
            try {
                work.take().run();
            } catch (InterruptedException lateStop) {
                env.m.clearStop();
            }
        }
    }
}
