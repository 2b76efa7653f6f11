package dev.hornbook.ide.testing;

import dev.hornbook.engine.Engine;
import dev.hornbook.engine.PrologException;
import dev.hornbook.engine.Query;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Message;
import dev.hornbook.project.Project;
import dev.hornbook.project.testing.TestCase;
import dev.hornbook.project.testing.TestOutput;
import dev.hornbook.project.testing.TestResult;
import dev.hornbook.project.testing.TestRunner;
import java.io.Reader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One run of tests, in an engine of its own, so that the Console's program keeps its state. */
final class TestRun {
    private final Project project;
    private final Map<Path, String> texts;
    private final List<Message> errors = new ArrayList<>();
    private volatile @Nullable Engine running;
    private volatile boolean stopped;

    /** The texts stand in for those on disk. */
    TestRun(Project project, Map<Path, String> texts) {
        this.project = project;
        this.texts = texts;
    }

    /** Runs one test, or all for null, on the caller's thread. Returns what went wrong outside the tests, or "". */
    String run(@Nullable TestCase only, Consumer<TestResult> listener) {
        TestOutput output = new TestOutput();
        try (Engine engine = project.configure(Engine.builder())
                .workingDirectory(project.root())
                .input(Reader.nullReader())
                .output(output)
                .errors(output)
                .messages(this::hear)
                .build()) {
            running = engine;
            texts.forEach(engine::substitute);
            for (Path file : project.loadList()) {
                try (Query load = engine.query("ensure_loaded(File)", Map.of("File", new Atom(file.toString())))) {
                    load.next();
                }
            }
            TestRunner runner = new TestRunner(engine, output);
            runner.loadTests(project);
            String trouble = errors.isEmpty()
                    ? ""
                    : "Loading gave an error: " + errors.get(0).text();
            if (stopped) {
                return "Stopped.";
            } else if (only == null) {
                runner.runAll(listener);
            } else {
                List<TestCase> named = runner.tests().stream()
                        .filter(test ->
                                test.unit().equals(only.unit()) && test.name().equals(only.name()))
                        .toList();
                if (named.isEmpty()) {
                    return "There is no longer a test " + only.name() + ".";
                }
                named.forEach(test -> runner.run(test).forEach(listener));
            }
            return trouble;
        } catch (PrologException end) {
            return end.isStopped()
                    ? "Stopped."
                    : end.haltStatus().isPresent()
                            ? "The program halted."
                            : end.report().text();
        } finally {
            running = null;
        }
    }

    /** Any thread may call it. It ends only the goal that is running, so the caller repeats it. */
    void stop() {
        stopped = true;
        Engine engine = running;
        if (engine != null) {
            engine.stop();
        }
    }

    private void hear(Message message) {
        if (message.severity() == Message.Severity.ERROR && errors.isEmpty()) {
            errors.add(message);
        }
    }
}
