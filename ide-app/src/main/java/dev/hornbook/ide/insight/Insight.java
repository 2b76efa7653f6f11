package dev.hornbook.ide.insight;

import dev.hornbook.ide.shell.Background;
import dev.hornbook.ide.workspace.Document;
import dev.hornbook.ide.workspace.Workspace;
import dev.hornbook.project.Project;
import dev.hornbook.project.Refusal;
import dev.hornbook.project.analysis.Analysis;
import dev.hornbook.project.analysis.Analyzer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import javafx.animation.PauseTransition;
import javafx.application.Platform;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.collections.ListChangeListener;
import javafx.util.Duration;
import org.jspecify.annotations.Nullable;

/** Puts questions to an analysis of the text on screen. An answer is dropped if the text has changed meanwhile. */
public final class Insight {
    /** What to find out. It runs on the analysis thread. */
    public interface Question<T> {
        T ask(Analysis analysis) throws Refusal;
    }

    private record Dated(Analysis analysis, long version) {}

    private static final Duration PAUSE_IN_TYPING = Duration.millis(120);
    private static final double LONGEST_WITH_USUAL_PAUSE = 400_000;

    private final Workspace workspace;
    private final ObservableValue<Project> project;
    private final Function<Project, Analyzer> analyzers;
    private final Background thread;
    private final Consumer<String> refused;
    private final AtomicLong version = new AtomicLong();
    private final PauseTransition pause = new PauseTransition(PAUSE_IN_TYPING);
    private final List<Runnable> listeners = new ArrayList<>();
    private final StringProperty progress = new SimpleStringProperty("");

    private UnaryOperator<Analysis> lens = UnaryOperator.identity();
    private Consumer<Document> editListener = document -> {};

    /** The document that was edited last, and the version since which nothing else has changed. */
    private @Nullable Document edited;

    private long settled;
    private volatile @Nullable Dated newest;

    // Guarded by this, and never used by the window's thread.
    private @Nullable Project analysed;
    private @Nullable Analyzer analyzer;
    private @Nullable Analysis snapshot;
    private long snapshotVersion;
    private int percentShown;

    /** {@code refused} is told why something that the user asked for cannot be done. */
    public Insight(
            Workspace workspace,
            ObservableValue<Project> project,
            Function<Project, Analyzer> analyzers,
            Background thread,
            Consumer<String> refused) {
        this.refused = refused;
        this.workspace = workspace;
        this.project = project;
        this.analyzers = analyzers;
        this.thread = thread;
        pause.setOnFinished(event -> listeners.forEach(Runnable::run));
        project.addListener((property, before, now) -> changed());
        workspace.onDiskChange(paths -> {
            if (paths.stream().anyMatch(Insight::mayMatter)) {
                changed();
            }
        });
        workspace.active().addListener((property, before, now) -> pause.playFromStart());
        workspace.documents().addListener((ListChangeListener<Document>) change -> {
            while (change.next()) {
                for (Document added : change.getAddedSubList()) {
                    added.text().addListener((property, before, now) -> edited(added));
                }
            }
            changed();
        });
    }

    /** Says how far the first reading of a project has come; empty otherwise. */
    public ObservableValue<String> progress() {
        return progress;
    }

    /** Runs the listener shortly after anything changed that may change an answer. */
    public void onChange(Runnable listener) {
        listeners.add(listener);
    }

    /** Has later questions asked of what this makes of the folder's analysis, which is how they come to be about one program. */
    public void lookThrough(UnaryOperator<Analysis> next) {
        lens = next;
    }

    /** Runs the listeners, although no text has changed. */
    public void askAgain() {
        listeners.forEach(Runnable::run);
    }

    /** The analysis of the text as it is now, for any background thread to wait for. Empty without a project. */
    public Optional<Supplier<Analysis>> folderLater() {
        long asked = version.get();
        Supplier<Map<Path, String>> texts = workspace.textsLater();
        return Optional.ofNullable(project.getValue())
                .map(current -> () -> analyse(current, texts, asked, () -> false));
    }

    /** Asks within the current program. */
    public <T> void ask(Question<T> question, Consumer<T> then) {
        UnaryOperator<Analysis> view = lens;
        askOfFolder(folder -> question.ask(view.apply(folder)), then);
    }

    /** Asks about the text as it is now, and answers even if a file changes meanwhile. For what the user waits for. */
    <T> void insist(Question<T> question, Consumer<T> then) {
        UnaryOperator<Analysis> view = lens;
        askOfFolder(folder -> question.ask(view.apply(folder)), then, false);
    }

    public <T> void askOfFolder(Question<T> question, Consumer<T> then) {
        askOfFolder(question, then, true);
    }

    private <T> void askOfFolder(Question<T> question, Consumer<T> then, boolean perishes) {
        Project current = project.getValue();
        if (current == null) {
            return;
        }
        long asked = version.get();
        BooleanSupplier outdated = () -> perishes && asked != version.get();
        Supplier<Map<Path, String>> texts = workspace.textsLater();
        thread.get(
                () -> {
                    try {
                        return Optional.of(question.ask(analyse(current, texts, asked, outdated)));
                    } catch (CancellationException stale) {
                        return Optional.<T>empty();
                    } catch (Refusal refusal) {
                        Platform.runLater(() -> refused.accept(String.valueOf(refusal.getMessage())));
                        return Optional.<T>empty();
                    }
                },
                answer -> {
                    progress.set("");
                    answer.filter(any -> !outdated.getAsBoolean()).ifPresent(then);
                });
    }

    private synchronized Analysis analyse(
            Project current, Supplier<Map<Path, String>> open, long asked, BooleanSupplier stale) {
        if (stale.getAsBoolean()) {
            throw new CancellationException();
        }
        if (analyzer == null || !current.equals(analysed)) {
            analyzer = analyzers.apply(current);
            analysed = current;
            snapshot = null;
            newest = null;
        }
        if (snapshot == null || snapshotVersion != asked) {
            Map<Path, String> texts = open.get();
            texts.keySet().removeIf(file -> !Project.isSource(file) && !file.equals(current.settingsFile()));
            snapshot = analyzer.analyse(texts, stale, this::report);
            snapshotVersion = asked;
            newest = new Dated(snapshot, asked);
        }
        return snapshot;
    }

    private void report(int percent) {
        if (snapshot == null && percent != percentShown) {
            percentShown = percent;
            Platform.runLater(() -> progress.set("Reading the project: " + percent + "%"));
        }
    }

    /** Starts a timer anew. Reading a very long text slows the keys down, so it waits for a longer pause in them. */
    void awaitPause(PauseTransition timer) {
        Document document = workspace.active().get();
        int length = document == null ? 0 : document.text().getValue().length();
        timer.stop();
        timer.setDuration(forLength(PAUSE_IN_TYPING, length));
        timer.play();
    }

    /** A pause that grows with a very long text. */
    static Duration forLength(Duration usual, int length) {
        return usual.multiply(Math.max(1, length / LONGEST_WITH_USUAL_PAUSE));
    }

    long version() {
        return version.get();
    }

    /** Tells one listener of each edit, at once. */
    void onEdit(Consumer<Document> listener) {
        editListener = listener;
    }

    /** The newest analysis, within the current program, if nothing but one document has changed since. */
    Optional<Supplier<Analysis>> earlierThanEditsOf(Document document) {
        UnaryOperator<Analysis> view = lens;
        return Optional.ofNullable(newest)
                .filter(dated -> dated.version >= (document.equals(edited) ? settled : version.get()))
                .map(dated -> () -> view.apply(dated.analysis));
    }

    private void edited(Document document) {
        long since = document.equals(edited) ? settled : version.get();
        changed();
        edited = document;
        settled = since;
        editListener.accept(document);
    }

    private void changed() {
        settled = version.incrementAndGet();
        awaitPause(pause);
    }

    /** A name without a dot may be a folder of sources. */
    private static boolean mayMatter(Path path) {
        return Project.isSource(path)
                || path.endsWith(Project.SETTINGS_FILE)
                || !String.valueOf(path.getFileName()).contains(".");
    }
}
