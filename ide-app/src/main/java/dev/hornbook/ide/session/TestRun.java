package dev.hornbook.ide.session;

import dev.hornbook.engine.Engine;
import dev.hornbook.engine.PrologException;
import dev.hornbook.engine.term.Message;
import dev.hornbook.project.testing.TestCase;
import dev.hornbook.project.testing.TestOutput;
import dev.hornbook.project.testing.TestResult;
import dev.hornbook.project.testing.TestRunner;
import java.io.Reader;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One run of a program's tests, in an engine of its own. */
public final class TestRun {
    private volatile @Nullable Message firstError;
    private volatile @Nullable LoadedProgram running;
    private volatile boolean stopped;

    /**
     * Runs the wanted tests on the caller's thread.
     *
     * @param wanted null for all, so that each unit is set up only once
     * @return what went wrong outside the tests, or an empty string. Unless it is empty, the run is no success.
     */
    public String run(LoadPlan plan, @Nullable Predicate<TestCase> wanted, Consumer<TestResult> listener) {
        TestOutput output = new TestOutput();
        Engine.Builder options = plan.builder()
                .input(Reader.nullReader())
                .output(output)
                .errors(output)
                .messages(this::hear);
        try (LoadedProgram program = new LoadedProgram(options.build())) {
            running = program;
            if (stopped) {
                return "Stopped.";
            }
            program.load(plan);
            program.loadTests(plan);
            Message error = firstError;
            String trouble = error == null
                    ? ""
                    : "Loading gave an error"
                            + (error.span() == null
                                    ? ""
                                    : " in line " + error.span().line() + " of "
                                            + error.span().source().name().replaceFirst(".*[/\\\\]", ""))
                            + ": " + error.text();
            TestRunner runner = new TestRunner(program.engine(), output);
            if (wanted == null) {
                runner.runAll(listener);
            } else {
                List<TestCase> chosen = runner.tests().stream().filter(wanted).toList();
                if (chosen.isEmpty()) {
                    return ("There is no longer such a test. " + trouble).strip();
                }
                chosen.forEach(test -> runner.run(test).forEach(listener));
            }
            return trouble;
        } catch (PrologException end) {
            return end.isStopped()
                    ? "Stopped."
                    : end.haltStatus().isPresent()
                            ? "The program halted before all tests had run."
                            : end.report().text();
        } finally {
            running = null;
        }
    }

    /** Ends the run. It returns at once, and any thread may call it. */
    public void stop() {
        stopped = true;
        Insistence.repeat(() -> {
            LoadedProgram program = running;
            if (program != null) {
                program.stop();
            }
            return program != null;
        });
    }

    private void hear(Message message) {
        if (message.severity() == Message.Severity.ERROR && firstError == null) {
            firstError = message;
        }
    }
}
