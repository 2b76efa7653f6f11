package dev.hornbook.ide.session;

import dev.hornbook.engine.Answer;
import dev.hornbook.engine.PrologException;
import dev.hornbook.engine.term.Message;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An interactive top level that never makes its front end wait. It loads a program when a query needs it, and again once
 * its text has changed. All methods belong to the front end's thread; the work is done on a thread of its own.
 */
public final class TopLevel implements AutoCloseable {
    /** What the engine is doing. */
    public enum State {
        READY,
        RUNNING,
        /** A query stands at an answer, and may have more. */
        MORE,
        /** The program waits for input. */
        READING
    }

    private final Executor front;
    private final Happenings listener;
    private final Keyboard keyboard;
    private final ProgramSlot slot;
    private final ExecutorService worker = Executors.newSingleThreadExecutor(work -> {
        Thread thread = new Thread(work, "top level");
        thread.setDaemon(true);
        return thread;
    });
    private State state = State.READY;
    private Runnable afterStop = () -> {};
    private boolean edited;
    private boolean showingExample;

    /** How often the latest query was asked for an answer. It belongs to the worker, and outlasts the engine. */
    private int latestSearches;

    /** Guarded by {@code this} where it is cleared, so that a late stop cannot hit the next job. */
    private volatile boolean stopping;

    /** {@code front} runs a task on the front end's thread. */
    public TopLevel(Executor front, Happenings listener) {
        this.front = front;
        this.listener = listener;
        keyboard = new Keyboard(
                () -> front.execute(() -> enter(State.READING)),
                asked -> front.execute(() -> listener.questioned(asked)));
        slot = new ProgramSlot(listener, keyboard);
    }

    /** The program's text has changed, so the next query loads it again. */
    public void noteEdit() {
        edited = true;
    }

    /**
     * Ends what is running, loads what is needed and starts a query; an empty one stands for the main goal.
     *
     * @param plan asked in the background
     * @param afresh whether to load even if nothing has changed
     * @param prepare runs in the background just before the query
     */
    public void run(Supplier<LoadPlan> plan, String query, boolean afresh, Runnable prepare) {
        whenIdle(() -> withProgram(plan, query, afresh, program -> {
            if (!query.isEmpty()) {
                return ask(program, query, prepare);
            } else if (program.engine().hasMainGoal()) {
                keyboard.forget();
                prepare.run();
                if (!program.engine().runMainGoal()) {
                    listener.note(Message.Severity.ERROR, "The main goal failed.");
                }
            }
            return false;
        }));
    }

    /** Puts an example in the program's place until the next query. {@code placed} is told its file, in the background. */
    public void run(Scratch example, Consumer<Path> placed, Runnable prepare) {
        whenIdle(() -> {
            edited = true;
            showingExample = true;
            work(() -> {
                LoadedProgram program = slot.load(example, placed);
                return !stopping && ask(program, example.query(), prepare);
            });
        });
    }

    /**
     * Runs the latest query again for a debugger to watch: from the state in which it began, with the input that it got,
     * and without output. The database is then put back. After an edit the query runs in the new program instead.
     *
     * @param further whether to go on for all answers, and not only as far as the query went
     * @param prepare runs in the background just before the query, and {@code then} just after it
     */
    public void replay(Supplier<LoadPlan> plan, String query, boolean further, Runnable prepare, Runnable then) {
        whenIdle(() -> {
            boolean stale = isEdited();
            edited &= showingExample;
            work(() -> {
                int searches = further ? Integer.MAX_VALUE : Math.max(1, latestSearches);
                if (stale) {
                    listener.note(
                            Message.Severity.NOTE, "The text has changed, so this shows the query in the new program.");
                }
                LoadedProgram program = slot.get()
                        .filter(any -> !stale)
                        .orElseGet(() -> slot.load(plan.get(), true, needsTests(query)));
                keyboard.rewind();
                EffectGuard guard = new EffectGuard(front, listener, program);
                program.replay(guard::allows, () -> {
                    prepare.run();
                    listener.repeating(true);
                    try {
                        program.runQuietly(query, searches);
                    } finally {
                        listener.repeating(false);
                    }
                    guard.report();
                    then.run();
                });
                return false;
            });
        });
    }

    /** Asks for the next answer, or for all that are left. */
    public void next(boolean all) {
        if (state == State.MORE) {
            resume(program -> {
                listener.resumed();
                return answer(program, all);
            });
        }
    }

    /** Hands a line to the program that waits for one; null is the end of its input. */
    public void type(@Nullable String line) {
        if (state == State.READING) {
            enter(State.RUNNING);
            if (line == null) {
                keyboard.end();
            } else {
                keyboard.type(line);
            }
        }
    }

    /** Whether threads that a query started are still running. */
    public boolean hasThreads() {
        return slot.get().filter(program -> program.engine().hasThreads()).isPresent();
    }

    /** Ends the query, whether it runs, waits for input or stands at an answer, and the threads that queries have started. */
    public void stop() {
        if ((state == State.READY || state == State.MORE) && hasThreads()) {
            slot.get().ifPresent(LoadedProgram::stop);
            listener.note(Message.Severity.NOTE, "The threads were stopped.");
        }
        endQuery();
    }

    /** Ends the query. If that stands at an answer, its threads go on. */
    public void endQuery() {
        afterStop = () -> {};
        if (state == State.MORE) {
            resume(program -> {
                listener.abandoned();
                program.endQuery();
                return false;
            });
        } else if (state != State.READY && !stopping) {
            stopping = true;
            Insistence.repeat(this::insist);
        }
    }

    /** Forgets all that queries have done; {@code then} runs in the background once it has. */
    public void reset(Runnable then) {
        whenIdle(() -> work(() -> {
            slot.unload();
            then.run();
            return false;
        }));
    }

    /** Ends the query, and then runs a task on the front end's thread. */
    public void afterQuery(Runnable task) {
        whenIdle(task);
    }

    /** Whether the text has changed since the program began to load. */
    public boolean isEdited() {
        return edited && !showingExample;
    }

    private synchronized boolean insist() {
        if (stopping) {
            slot.get().ifPresent(LoadedProgram::stop);
        }
        return stopping;
    }

    private synchronized boolean takeStop() {
        boolean stopped = stopping;
        stopping = false;
        return stopped;
    }

    private static boolean needsTests(String query) {
        return query.startsWith("run_tests");
    }

    private void withProgram(Supplier<LoadPlan> plan, String query, boolean afresh, Predicate<LoadedProgram> step) {
        boolean reload = afresh || edited;
        edited = false;
        showingExample = false;
        work(() -> {
            LoadedProgram program = slot.load(plan.get(), reload, needsTests(query));
            if (stopping) {
                listener.note(Message.Severity.NOTE, "Stopped.");
                return false;
            }
            return step.test(program);
        });
    }

    private boolean ask(LoadedProgram program, String query, Runnable prepare) {
        listener.asked(query);
        keyboard.forget();
        program.mark();
        prepare.run();
        program.ask(query);
        return answer(program, false);
    }

    /** Returns whether the query stands at an answer. */
    private boolean answer(LoadedProgram program, boolean all) {
        try {
            for (Optional<Answer> answer = program.next(); answer.isPresent(); answer = program.next()) {
                listener.answered(answer.get(), program.mayHaveMore());
                if (!all || stopping || !program.mayHaveMore()) {
                    return program.mayHaveMore();
                }
                listener.resumed();
            }
            listener.failed(program.answers());
        } catch (PrologException end) {
            ended(end, true);
        } finally {
            latestSearches = program.searches();
        }
        return false;
    }

    private void ended(PrologException end, boolean inQuery) {
        listener.ended(end, inQuery);
        if (end.haltStatus().isPresent()) {
            slot.unload();
        }
    }

    private void resume(Predicate<LoadedProgram> step) {
        work(() -> slot.get().filter(step).isPresent());
    }

    /** Has the worker do a job, which says whether a query stands at an answer. */
    private void work(BooleanSupplier job) {
        if (!worker.isShutdown()) {
            enter(State.RUNNING);
            worker.execute(() -> {
                boolean more = attempt(job);
                front.execute(() -> finish(more));
            });
        }
    }

    private boolean attempt(BooleanSupplier job) {
        try {
            return job.getAsBoolean();
        } catch (PrologException end) {
            ended(end, false);
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError failure) {
            listener.note(
                    Message.Severity.ERROR,
                    "The engine failed: " + Objects.requireNonNullElse(failure.getMessage(), failure.toString()));
            front.execute(this::noteEdit);
        }
        return false;
    }

    private void finish(boolean more) {
        boolean stopped = takeStop();
        if (worker.isShutdown()) {
            return;
        }
        keyboard.close();
        Runnable next = afterStop;
        afterStop = () -> {};
        enter(more ? State.MORE : State.READY);
        if (more && stopped) {
            whenIdle(next);
        } else {
            next.run();
        }
    }

    private void whenIdle(Runnable then) {
        if (state == State.READY) {
            then.run();
        } else {
            endQuery();
            afterStop = then;
        }
    }

    private void enter(State next) {
        state = next;
        listener.stateChanged(next);
    }

    @Override
    public void close() {
        stopping = true;
        Insistence.repeat(this::insist);
        worker.execute(() -> {
            takeStop();
            slot.unload();
        });
        worker.shutdown();
    }
}
