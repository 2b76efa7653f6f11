package dev.hornbook.ide.console;

import dev.hornbook.engine.Answer;
import dev.hornbook.engine.Engine;
import dev.hornbook.engine.PrologException;
import dev.hornbook.engine.Query;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Message;
import dev.hornbook.ide.console.Output.Kind;
import dev.hornbook.ide.workspace.Scratch;
import dev.hornbook.project.Project;
import dev.hornbook.project.testing.TestRunner;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The user's program in an engine of its own, from loading until it halts or is replaced. One thread, which may wait,
 * uses it; only {@link #stop} and the keyboard are for others.
 */
final class Program implements AutoCloseable {
    private static final int MOST_MESSAGES = 1000;
    private static final int EARLIER_ANSWERS = 20;

    private final Reporter reporter;
    private final Output output;
    private final Engine engine;
    private final List<Message> messages = new ArrayList<>();
    private final BooleanSupplier stopping;
    private boolean loading;
    private int answers;
    private @Nullable Query query;

    /** {@code stopping} says whether the user has asked to stop. */
    Program(Project project, Reporter reporter, Keyboard keyboard, BooleanSupplier stopping) {
        this.reporter = reporter;
        this.stopping = stopping;
        output = reporter.output();
        Engine.Builder options = project.configure(Engine.builder())
                .workingDirectory(project.root())
                .input(keyboard)
                .questions(keyboard)
                .output(output.writer(Kind.PRINTED))
                .errors(output.writer(Kind.TROUBLE))
                .messages(this::hear);
        engine = options.build();
    }

    /** Loads files, with the given texts in place of those on disk. */
    void load(List<Path> files, Map<Path, String> texts) {
        texts.forEach(engine::substitute);
        output.line(
                Kind.NOTE,
                files.isEmpty()
                        ? "% The project has no Prolog file yet."
                        : "% Loading "
                                + files.stream()
                                        .limit(6)
                                        .map(file -> String.valueOf(file.getFileName()))
                                        .collect(Collectors.joining(", "))
                                + (files.size() > 6 ? " and more" : ""));
        files.forEach(this::ensureLoaded);
    }

    /** Loads an example under a file's name, and runs the queries that came before it on its page. */
    void load(Path file, Scratch example) {
        example.imports().forEach(engine::succeeds);
        load(List.of(file), Map.of(file, example.text()));
        example.earlier().forEach(earlier -> replay(earlier, EARLIER_ANSWERS));
    }

    void ensureLoaded(Path file) {
        if (stopping.getAsBoolean()) {
            return;
        }
        loading = true;
        try (Query load = engine.query("ensure_loaded(File)", Map.of("File", new Atom(file.toString())))) {
            load.next();
        } finally {
            loading = false;
        }
    }

    void loadTests(Project project) {
        new TestRunner(engine).loadTests(project);
    }

    /** The errors and warnings of loading. */
    List<Message> loadMessages() {
        return List.copyOf(messages);
    }

    /** Runs the goal of {@code initialization(Goal, main)}, if there is one. */
    void runMainGoal() {
        if (engine.hasMainGoal() && !engine.runMainGoal()) {
            output.line(Kind.TROUBLE, "The main goal failed.");
        }
    }

    void ask(String text) {
        reporter.answers().clear();
        answers = 0;
        query = engine.query(text);
    }

    Engine engine() {
        return engine;
    }

    /** Runs a query for the debugger's sake, up to so many answers, and shows nothing of it. */
    void replay(String text, int most) {
        output.mute(true);
        try (Query again = engine.query(text)) {
            int found = 0;
            while (found < most && again.next() != null) {
                found++;
            }
        } catch (PrologException end) {
            // A stop or an error is part of the history that was asked for.
            if (end.haltStatus().isPresent()) {
                throw end;
            }
        } finally {
            output.mute(false);
        }
    }

    boolean hasAnswered() {
        return answers > 0;
    }

    /** Prints the next answer, or all that are left. Returns whether there may be more. */
    boolean answer(boolean all) {
        Query open = query;
        query = null;
        while (open != null) {
            Answer answer = open.next();
            if (answer == null) {
                output.line(Kind.ANSWER, "false.");
                return false;
            }
            answers++;
            reporter.answer(answer);
            if (!open.mayHaveMore()) {
                output.print(Kind.ANSWER, ".\n");
                return false;
            } else if (!all || stopping.getAsBoolean()) {
                query = open;
                return true;
            }
            output.print(Kind.ANSWER, " ;\n");
        }
        return false;
    }

    /** Gives up the answers that were not asked for. */
    void endQuery() {
        Query open = query;
        query = null;
        if (open != null) {
            output.print(Kind.ANSWER, " .\n");
            open.close();
        }
    }

    void report(PrologException end) {
        if (end.isStopped()) {
            output.line(Kind.NOTE, "% Stopped.");
        } else if (end.haltStatus().isPresent()) {
            output.line(
                    Kind.NOTE,
                    "% The program ended with status " + end.haltStatus().getAsInt() + ".");
        } else {
            reporter.message(end.report());
        }
    }

    void stop() {
        engine.stop();
    }

    private void hear(Message message) {
        reporter.message(message);
        if (loading && messages.size() < MOST_MESSAGES) {
            messages.add(message);
        }
    }

    @Override
    public void close() {
        engine.close();
    }
}
