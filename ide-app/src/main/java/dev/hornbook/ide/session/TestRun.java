package dev.hornbook.ide.session;

import dev.hornbook.engine.Engine;
import dev.hornbook.engine.PrologException;
import dev.hornbook.engine.term.Message;
import dev.hornbook.engine.term.Span;
import dev.hornbook.project.testing.TestCase;
import dev.hornbook.project.testing.TestOutput;
import dev.hornbook.project.testing.TestResult;
import dev.hornbook.project.testing.TestRunner;
import java.io.Reader;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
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
        AtomicReference<String> trouble = new AtomicReference<>("Stopped.");
        try {
            load(
                    List.of(plan),
                    options -> options.input(Reader.nullReader())
                            .output(output)
                            .errors(output)
                            .messages(this::hear)
                            .build(),
                    engine -> trouble.set(test(new TestRunner(engine, output), wanted, listener)));
            return Objects.requireNonNull(trouble.get());
        } catch (PrologException end) {
            return end.isStopped()
                    ? "Stopped."
                    : end.haltStatus().isPresent()
                            ? "The program halted before all tests had run."
                            : end.report().text();
        }
    }

    /**
     * Loads programs and their tests into one new engine, which lasts while {@code tests} uses it.
     *
     * @param making adds the front end's options to those of the programs, and builds the engine
     * @throws PrologException if Prolog is stopped or halts
     */
    public void load(List<LoadPlan> plans, Function<Engine.Builder, Engine> making, Consumer<Engine> tests) {
        Engine.Builder options = plans.get(0).builder();
        plans.stream().skip(1).forEach(plan -> plan.program().configure(plan.project(), options));
        try (LoadedProgram program = new LoadedProgram(making.apply(options))) {
            running = program;
            if (stopped) {
                return;
            }
            for (LoadPlan plan : plans) {
                program.load(plan);
                program.loadTests(plan);
            }
            tests.accept(program.engine());
        } finally {
            running = null;
        }
    }

    private String test(TestRunner runner, @Nullable Predicate<TestCase> wanted, Consumer<TestResult> listener) {
        String trouble = loadingTrouble();
        if (wanted == null) {
            runner.runAll(listener);
            return trouble;
        }
        List<TestCase> chosen = runner.tests().stream().filter(wanted).toList();
        chosen.forEach(test -> runner.run(test).forEach(listener));
        return chosen.isEmpty() ? ("There is no longer such a test. " + trouble).strip() : trouble;
    }

    private String loadingTrouble() {
        Message error = firstError;
        if (error == null) {
            return "";
        }
        Span place = error.span();
        return "Loading gave an error"
                + (place == null
                        ? ""
                        : " in line " + place.line() + " of "
                                + place.source().name().replaceFirst(".*[/\\\\]", ""))
                + ": " + error.text();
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
