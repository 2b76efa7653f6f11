package dev.hornbook.project.diagnosis.trial;

import dev.hornbook.engine.Answer;
import dev.hornbook.engine.Checkpoint;
import dev.hornbook.engine.Engine;
import dev.hornbook.engine.PrologException;
import dev.hornbook.engine.Query;
import dev.hornbook.engine.term.Message;
import dev.hornbook.project.ProgramFiles;
import dev.hornbook.project.Project;
import dev.hornbook.project.testing.TestRunner;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An engine that has loaded a program under suspicion. It has no input, its output is dropped, its memory is small, and
 * every effect outside it is refused. Each job has a time limit, and ends when the diagnosis does.
 */
public final class ScratchEngine implements AutoCloseable {
    private static final long STACK_BYTES = 96L << 20;
    private static final long PROGRAM_BYTES = 256L << 20;
    private static final long WATCH_MILLIS = 20;

    public final Engine engine;
    /** The errors that loading gave. */
    public final List<Message> loadErrors = new ArrayList<>();

    private final Deadline deadline;
    private final Thread watchdog;
    /** When the running job must end, by {@link System#nanoTime}; null between jobs. */
    private volatile @Nullable Long due;

    private volatile boolean loading = true;

    /**
     * @param texts stand in for those of the program's files
     * @param driver the Prolog text that the host talks to; it is loaded first, before the program can change the syntax
     */
    public ScratchEngine(Subject subject, Map<Path, String> texts, URL driver, Deadline deadline) {
        this.deadline = deadline;
        Project project = subject.plan.project();
        engine = subject.plan
                .program()
                .configure(project, Engine.builder())
                .workingDirectory(project.root())
                .stackLimit(STACK_BYTES)
                .programLimit(PROGRAM_BYTES)
                .input(Reader.nullReader())
                .prompts(false)
                .output(Writer.nullWriter())
                .errors(Writer.nullWriter())
                .messages(this::hear)
                .build();
        watchdog = new Thread(this::watch, "hornbook-trial-watchdog");
        watchdog.setDaemon(true);
        watchdog.start();
        Checkpoint.guard(engine, effect -> false);
        engine.consult(project.root().resolve(".hornbook-driver.pl"), text(driver));
        subject.program.units.forEach((file, unit) -> {
            if (unit.note() == null || !unit.note().code().equals("unread")) {
                engine.substitute(file, texts.getOrDefault(file, unit.source().text()));
            }
        });
        load(subject.plan.program());
        loading = false;
    }

    private static String text(URL resource) {
        try (InputStream in = resource.openStream()) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException damaged) {
            throw new UncheckedIOException(damaged);
        }
    }

    /** A script may halt or run for ever once its clauses are there, and can be looked into all the same. */
    private void load(ProgramFiles program) {
        Duration limit = deadline.budget().dividedBy(3);
        List<Runnable> steps = new ArrayList<>();
        TestRunner runner = new TestRunner(engine);
        program.loadList().forEach(file -> steps.add(() -> runner.ensureLoaded(file)));
        steps.add(() -> runner.loadTests(program.testFiles()));
        for (Runnable step : steps) {
            try {
                within(limit, () -> {
                    step.run();
                    return true;
                });
            } catch (PrologException end) {
                if (end.haltStatus().isEmpty()) {
                    loadErrors.add(
                            end.isStopped()
                                    ? new Message(
                                            Message.Severity.ERROR,
                                            "loading did not end",
                                            end.report().span())
                                    : end.report());
                }
            }
        }
    }

    private void hear(Message message) {
        if (loading
                && message.severity() == Message.Severity.ERROR
                && !message.text().contains("outside_effect")) {
            loadErrors.add(message);
        }
    }

    /**
     * Gives the answers of a goal to a reader, until that returns false.
     *
     * @throws PrologException if the goal halts, raises an error, or is stopped because its time is up
     */
    public void each(String goal, Map<String, ?> parameters, Duration limit, Predicate<Answer> reader) {
        within(limit, () -> {
            try (Query query = engine.query(goal, parameters)) {
                Answer answer = query.next();
                while (answer != null && reader.test(answer)) {
                    answer = query.next();
                }
            }
            return true;
        });
    }

    /** The first answer, or null. It throws as {@link #each} does. */
    public @Nullable Answer first(String goal, Map<String, ?> parameters, Duration limit) {
        return within(limit, () -> {
                    try (Query query = engine.query(goal, parameters)) {
                        return Optional.ofNullable(query.next());
                    }
                })
                .orElse(null);
    }

    /** Runs a short goal of the driver that must be finished even when time is up. */
    public List<Answer> all(String goal, Map<String, ?> parameters) {
        List<Answer> answers = new ArrayList<>();
        try (Query query = engine.query(goal, parameters)) {
            for (Answer answer = query.next(); answer != null; answer = query.next()) {
                answers.add(answer);
            }
        }
        return answers;
    }

    /** Whether a short goal of the driver succeeds without an error. */
    boolean succeeds(String goal, Map<String, ?> parameters) {
        return !all("catch(once(" + goal + "), error(_, _), fail)", parameters).isEmpty();
    }

    private <T> T within(Duration limit, Supplier<T> job) {
        due = System.nanoTime() + limit.toNanos();
        try {
            return job.get();
        } finally {
            synchronized (this) {
                due = null;
            }
        }
    }

    private void watch() {
        try {
            while (true) {
                Thread.sleep(WATCH_MILLIS);
                synchronized (this) {
                    Long end = due;
                    if (end != null && (System.nanoTime() - end > 0 || deadline.isOver())) {
                        engine.stop();
                    }
                }
            }
        } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        watchdog.interrupt();
        engine.close();
    }
}
