package dev.hornbook.ide.testing;

import dev.hornbook.engine.syntax.Quoting;
import dev.hornbook.engine.term.Span;
import dev.hornbook.ide.programs.CurrentProgram;
import dev.hornbook.ide.session.LoadPlan;
import dev.hornbook.ide.session.TestRun;
import dev.hornbook.ide.shell.Background;
import dev.hornbook.project.testing.TestCase;
import dev.hornbook.project.testing.TestResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import javafx.animation.Animation;
import javafx.animation.KeyFrame;
import javafx.animation.Timeline;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.util.Duration;
import org.jspecify.annotations.Nullable;

/** The view model of the Tests pane: the tests of the current program, with their latest results. */
public final class TestsModel implements AutoCloseable {
    final ObservableList<TestRow> rows = FXCollections.observableArrayList();
    final StringProperty summary = new SimpleStringProperty("");
    /** Whether something went wrong outside the tests, so that the last run was no success whatever they say. */
    final BooleanProperty troubled = new SimpleBooleanProperty();

    final ObjectProperty<@Nullable TestRun> running = new SimpleObjectProperty<>();

    private final Queue<TestResult> arrived = new ConcurrentLinkedQueue<>();
    private final Timeline watching = new Timeline(new KeyFrame(Duration.millis(100), event -> collect()));
    private final CurrentProgram program;
    private final Background thread;

    private List<TestCase> listed = List.of();

    /** Takes over a thread for the runs. */
    public TestsModel(CurrentProgram program, Background thread) {
        this.program = program;
        this.thread = thread;
        watching.setCycleCount(Animation.INDEFINITE);
        program.program().addListener((property, before, now) -> {
            if (before != null && (now == null || !now.root().equals(before.root()))) {
                forget();
            }
        });
    }

    /** Lists the tests that stand in the text, whether or not they have run. */
    public void list(List<TestCase> tests) {
        if (running.get() == null) {
            List<TestRow> merged = TestRow.merge(rows, listed, tests);
            listed = tests;
            if (!merged.equals(rows)) {
                rows.setAll(merged);
            }
        }
    }

    /** Drops all results, and the run that is under way. */
    private void forget() {
        stop();
        running.set(null);
        watching.stop();
        arrived.clear();
        rows.clear();
        listed = List.of();
        summary.set("");
    }

    /** Runs the wanted tests, or all for null. */
    void start(@Nullable Predicate<TestCase> wanted) {
        Supplier<LoadPlan> plan = program.plan().orElse(null);
        if (plan == null || running.get() != null) {
            return;
        }
        rows.removeIf(row -> wanted == null || wanted.test(row.test()));
        TestRun run = new TestRun();
        running.set(run);
        troubled.set(false);
        summary.set("Running…");
        watching.play();
        Consumer<String> finish = trouble -> {
            if (run.equals(running.get())) {
                watching.stop();
                collect();
                troubled.set(!trouble.isEmpty());
                summary.set((counts() + " " + trouble).strip());
                rows.setAll(TestRow.merge(rows, List.of(), listed));
                running.set(null);
            }
        };
        thread.get(
                () -> {
                    arrived.clear();
                    return run.run(plan.get(), wanted, arrived::add);
                },
                finish,
                finish);
    }

    void stop() {
        Optional.ofNullable(running.get()).ifPresent(TestRun::stop);
    }

    /** The query that runs one test. A name that is no atom, such as {@code sum(2)}, is taken as the clause spells it. */
    static String goal(TestCase test) {
        Span clause = test.span();
        boolean bare = clause != null && clause.text().startsWith("test(" + test.name());
        return "run_tests(" + Quoting.atom(test.unit()) + ":(" + (bare ? test.name() : Quoting.atom(test.name()))
                + "))";
    }

    private void collect() {
        List<TestRow> batch = new ArrayList<>();
        for (TestResult next = arrived.poll(); next != null; next = arrived.poll()) {
            batch.add(new TestRow(next.test(), next));
        }
        if (!batch.isEmpty()) {
            rows.addAll(batch);
        }
    }

    private String counts() {
        List<String> parts = new ArrayList<>();
        for (TestResult.Status status : TestResult.Status.values()) {
            long count = rows.stream().filter(row -> row.is(status)).count();
            if (count > 0) {
                parts.add(count + " " + status.name().toLowerCase(Locale.ROOT));
            }
        }
        return parts.isEmpty() ? "No test ran." : String.join(", ", parts) + ".";
    }

    @Override
    public void close() {
        watching.stop();
        stop();
        thread.close();
    }
}
