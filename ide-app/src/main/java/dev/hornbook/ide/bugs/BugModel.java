package dev.hornbook.ide.bugs;

import dev.hornbook.ide.programs.CurrentProgram;
import dev.hornbook.ide.shell.Background;
import dev.hornbook.ide.shell.Shell;
import dev.hornbook.ide.versions.Differences;
import dev.hornbook.ide.workspace.Changes;
import dev.hornbook.ide.workspace.Place;
import dev.hornbook.ide.workspace.Workspace;
import dev.hornbook.project.Refusal;
import dev.hornbook.project.analysis.TestPlan;
import dev.hornbook.project.diagnosis.BugFinder;
import dev.hornbook.project.diagnosis.Diagnosis;
import dev.hornbook.project.diagnosis.Interview;
import dev.hornbook.project.diagnosis.Patch;
import dev.hornbook.project.diagnosis.Suspect;
import dev.hornbook.project.files.FileTree;
import dev.hornbook.project.testing.TestCase;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleDoubleProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.jspecify.annotations.Nullable;

/** The view model of the Bug pane: a search for the fault or an interview about an answer, and what came of it. */
public final class BugModel implements AutoCloseable {
    /** The change that a fix makes to one file. */
    record FileFix(Path file, Differences differences) {}

    final StringProperty status = new SimpleStringProperty("");
    final BooleanProperty busy = new SimpleBooleanProperty();

    /** The share of the time that is used; -1 where that is not known. */
    final DoubleProperty progress = new SimpleDoubleProperty();

    final ObjectProperty<Integer> seconds = new SimpleObjectProperty<>((int) BugFinder.USUAL_BUDGET.toSeconds());
    final ObservableList<String> remarks = FXCollections.observableArrayList();
    final ObservableList<Suspect> suspects = FXCollections.observableArrayList();
    final ObservableList<FileFix> fix = FXCollections.observableArrayList();
    final BooleanProperty applied = new SimpleBooleanProperty();
    final ObjectProperty<Asking> asking = new SimpleObjectProperty<>(Asking.NONE);

    /** Whether there is an interview, whose replies can be saved. */
    final BooleanProperty interviewing = new SimpleBooleanProperty();

    /** Repeats the latest search; null after an interview. */
    final ObjectProperty<@Nullable Runnable> again = new SimpleObjectProperty<>();

    private final CurrentProgram program;
    private final Workspace workspace;
    private final Changes changes;
    private final Shell shell;
    private final Background thread;
    private Job job = new Job();
    private Map<Path, Changes.Rewrite> rewrites = Map.of();

    /** One search or interview. Only the background thread uses its plan and its interview. */
    private static final class Job {
        volatile boolean stopped;

        @Nullable
        TestPlan plan;

        @Nullable
        Interview interview;
    }

    /** How an interview begins. */
    private interface Opening {
        Interview open(TestPlan plan, BooleanSupplier cancelled) throws Refusal;
    }

    /** Takes over a thread for the searches. */
    public BugModel(CurrentProgram program, Workspace workspace, Changes changes, Shell shell, Background thread) {
        this.program = program;
        this.workspace = workspace;
        this.changes = changes;
        this.shell = shell;
        this.thread = thread;
        workspace.root().addListener((property, before, now) -> begin(""));
    }

    /** Looks for the fault that makes the tests fail, or a goal. */
    void search(@Nullable String goal) {
        program.testPlan().ifPresent(plan -> {
            Job mine = begin(
                    goal == null
                            ? "Looking for the fault behind the failing tests…"
                            : "Looking for what makes " + goal + " fail…");
            again.set(() -> search(goal));
            Duration budget = Duration.ofSeconds(seconds.get());
            boolean hintsOnly = !shell.appearance().fixing().get();
            BugFinder.Listener listener = (used, found) -> Platform.runLater(() -> {
                if (mine.equals(job) && busy.get()) {
                    progress.set(used);
                    list(found);
                }
            });
            work(
                    () -> new BugFinder(plan.get())
                            .goal(goal)
                            .budget(budget)
                            .hintsOnly(hintsOnly)
                            .run(listener, () -> mine.stopped),
                    this::show);
        });
    }

    /** Begins the questions about an answer of a goal, counted from 0. */
    void wrongAnswer(String goal, int answer) {
        interview((plan, cancelled) -> Interview.wrongAnswer(plan, goal, answer, cancelled));
    }

    void missingAnswer(String goal) {
        interview((plan, cancelled) -> Interview.missingAnswer(plan, goal, cancelled));
    }

    void reply(Interview.Reply reply) {
        Job mine = job;
        Asking before = asking.get();
        if (!busy.get() && !before.question().isEmpty()) {
            work(
                    () -> {
                        Interview interview = Objects.requireNonNull(mine.interview);
                        interview.reply(reply);
                        return before.next(interview);
                    },
                    this::ask);
        }
    }

    /** A search then shows what it has found so far. */
    void stop() {
        job.stopped = true;
    }

    /** Applies the fix, or takes it back. The files are left unsaved. */
    void toggleFix() {
        boolean undoing = applied.get();
        Map<Path, Changes.Rewrite> wanted = new LinkedHashMap<>();
        rewrites.forEach((file, rewrite) -> wanted.put(file, undoing ? rewrite.reversed() : rewrite));
        changes.apply(wanted, shell.dialogs()::error, () -> {
            applied.set(!undoing);
            fix.stream().findFirst().ifPresent(first -> first.differences.hunks().stream()
                    .findFirst()
                    .ifPresent(hunk -> workspace.goTo(new Place(first.file, hunk.start() + 1, 1))));
        });
    }

    /** Adds the replies as a plunit unit to the test file of the program's first file, and leaves that unsaved. */
    void saveReplies() {
        Job mine = job;
        thread.get(
                () -> {
                    TestPlan plan = Objects.requireNonNull(mine.plan);
                    Set<String> taken =
                            plan.analysis().tests().stream().map(TestCase::unit).collect(Collectors.toSet());
                    String unit = IntStream.iterate(1, i -> i + 1)
                            .mapToObj(i -> i == 1 ? "replies" : "replies_" + i)
                            .filter(name -> !taken.contains(name))
                            .findFirst()
                            .orElseThrow();
                    Path source =
                            plan.program().loadList().contains(plan.program().root())
                                    ? plan.program().root()
                                    : plan.program().loadList().get(0);
                    Path file = source.resolveSibling(source.toFile().getName().replaceFirst("\\.[^.]*$", "") + ".plt");
                    return Map.entry(
                            Files.exists(file) ? file : FileTree.createFile(file),
                            Objects.requireNonNull(mine.interview).tests(unit));
                },
                tests -> workspace.load(tests.getKey(), document -> {
                    String text = document.text().get();
                    document.text()
                            .set(text + (text.isEmpty() ? "" : text.endsWith("\n") ? "\n" : "\n\n") + tests.getValue());
                    workspace.changedOnDisk(Set.of(document.path()));
                    workspace.goTo(document, text.length());
                }),
                shell.dialogs()::error);
    }

    private void interview(Opening opening) {
        program.testPlan().ifPresent(plan -> {
            Job mine = begin("Running the query to see how it came to its answers…");
            work(
                    () -> {
                        TestPlan made = plan.get();
                        Interview interview = opening.open(made, () -> mine.stopped);
                        mine.plan = made;
                        mine.interview = interview;
                        return Asking.opening(interview).next(interview);
                    },
                    this::ask);
        });
    }

    private void ask(Asking next) {
        Job mine = job;
        interviewing.set(true);
        asking.set(next);
        status.set(next.question().isEmpty() ? "Working out the clause…" : "Answer by what the program should do.");
        if (next.question().isEmpty()) {
            work(() -> Objects.requireNonNull(mine.interview).conclude(() -> mine.stopped), found -> {
                list(found);
                status.set(
                        found.isEmpty()
                                ? "By your answers no clause is at fault, so look at the query itself."
                                : "Your answers lead here.");
            });
        }
    }

    private void show(Diagnosis diagnosis) {
        list(diagnosis.suspects());
        remarks.setAll(Stream.concat(diagnosis.failures().stream().limit(3), diagnosis.notes().stream())
                .toList());
        Patch patch = diagnosis.fix();
        rewrites = patch == null ? Map.of() : Changes.rewrites(patch.edits());
        fix.setAll(rewrites.entrySet().stream()
                .map(each -> new FileFix(
                        each.getKey(),
                        Differences.of(each.getValue().before(), each.getValue().after())))
                .toList());
        if (diagnosis.passes()) {
            status.set(
                    diagnosis.cases() == 0
                            ? "The program has no test. Write one, or run a query that should succeed."
                            : "Nothing fails when the program is loaded afresh.");
        } else {
            status.set(
                    suspects.isEmpty()
                            ? "No suspect was found."
                            : patch != null ? "Found a fix." : "The likeliest places, best first.");
        }
    }

    private void list(List<Suspect> found) {
        if (!found.equals(suspects)) {
            suspects.setAll(found);
        }
    }

    private Job begin(String words) {
        stop();
        job = new Job();
        status.set(words);
        busy.set(false);
        again.set(null);
        applied.set(false);
        interviewing.set(false);
        asking.set(Asking.NONE);
        List.of(remarks, suspects, fix).forEach(List::clear);
        return job;
    }

    /** The result is dropped if another job has begun. */
    private <T> void work(Callable<T> task, Consumer<T> then) {
        Job mine = job;
        busy.set(true);
        progress.set(-1);
        thread.get(
                task,
                result -> {
                    if (mine.equals(job)) {
                        busy.set(false);
                        then.accept(result);
                    }
                },
                reason -> {
                    if (mine.equals(job)) {
                        busy.set(false);
                        status.set(mine.stopped ? "Stopped." : reason);
                    }
                });
    }

    @Override
    public void close() {
        stop();
        thread.close();
    }
}
