package dev.hornbook.ide.debug;

import dev.hornbook.debugger.Breakpoint;
import dev.hornbook.debugger.Debugger;
import dev.hornbook.debugger.Explanation;
import dev.hornbook.debugger.Snapshot;
import dev.hornbook.debugger.Step;
import dev.hornbook.debugger.Variable;
import dev.hornbook.engine.Engine;
import dev.hornbook.ide.console.Console;
import dev.hornbook.ide.console.Observer;
import dev.hornbook.ide.workspace.Scratch;
import dev.hornbook.project.files.StateFile;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.animation.PauseTransition;
import javafx.application.Platform;
import javafx.beans.InvalidationListener;
import javafx.beans.Observable;
import javafx.beans.binding.Bindings;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.util.Duration;
import org.jspecify.annotations.Nullable;

/** The view model of the debugger: the moment and the frame that are shown. Used on the window's thread. */
public final class Debugging implements Observer {
    private static final int RECORDED_ANSWERS = 1000;

    final Console console;
    final BreakpointList breakpoints;
    final ObjectProperty<@Nullable Snapshot> moment = new SimpleObjectProperty<>();
    final ObjectProperty<Snapshot.@Nullable Frame> frame = new SimpleObjectProperty<>();
    final ObjectProperty<@Nullable Explanation> explanation = new SimpleObjectProperty<>();
    final ObservableList<Variable> variables = FXCollections.observableArrayList();
    final StringProperty query = new SimpleStringProperty("");
    /** Whether the last query left a history. */
    final BooleanProperty recorded = new SimpleBooleanProperty();

    private volatile @Nullable Debugger debugger;
    private volatile boolean enteringLibraries;
    private volatile boolean recordingEverything;
    private boolean awaitingBreakpoint;

    public Debugging(Console console, ObservableValue<StateFile> stored) {
        this.console = console;
        breakpoints = new BreakpointList(stored, all -> command(it -> it.setBreakpoints(all)));
        console.observe(this);
        stored.addListener((property, before, now) -> forget(""));
        console.state().addListener((property, before, now) -> {
            if (now == Console.State.READY) {
                show(null);
                if (awaitingBreakpoint) {
                    awaitingBreakpoint = false;
                    console.note("% No breakpoint was reached. Step Back goes through the run.");
                }
            } else if (now == Console.State.MORE && recorded.get()) {
                ask(Debugger::latest, last -> last.ifPresent(this::show));
            }
        });
        frame.addListener((property, before, now) -> {
            if (now == null) {
                variables.clear();
            }
            inFrame(Debugger::variables, variables::setAll);
        });
    }

    /** A question about a row of the stack at a moment. */
    interface FrameQuestion<T> {
        CompletableFuture<T> ask(Debugger debugger, long time, int row);
    }

    @Override
    public void created(Engine engine) {
        Debugger fresh = new Debugger(engine, new Debugger.Listener() {
            @Override
            public void paused(Snapshot snapshot) {
                Platform.runLater(() -> {
                    recorded.set(true);
                    awaitingBreakpoint = false;
                    show(snapshot);
                });
            }

            @Override
            public void resumed() {
                Platform.runLater(() -> show(null));
            }

            @Override
            public void logged(String line) {
                console.note(line);
            }
        });
        debugger = fresh;
        fresh.setEnteringLibraries(enteringLibraries);
        fresh.setRecordingEverything(recordingEverything);
        Platform.runLater(() -> forget(""));
    }

    @Override
    public void asked(String text) {
        command(it -> it.setBreakpoints(breakpoints.current()));
        Platform.runLater(() -> forget(text));
    }

    @Override
    public boolean isPaused() {
        return moment.get() != null && console.state().getValue() == Console.State.RUNNING;
    }

    @Override
    public void evaluate(String goal) {
        inFrame(
                (it, time, row) -> it.evaluate(time, row, goal),
                value -> console.note("% In the paused frame: " + value));
    }

    /** The sentence for the status bar. */
    public ObservableValue<String> advice() {
        return Bindings.createStringBinding(
                () -> isPaused()
                        ? "Paused. A goal typed in the Console runs in the frame shown."
                        : console.state().getValue().advice(),
                moment,
                console.state());
    }

    @Override
    public void whyFalse(String text) {
        replay(text, 1, Debugger::startUnattended, Debugger::whyFalse, explanation::set);
    }

    @Override
    public void whyEndless(String text) {
        replay(text, 1, it -> startBriefly(it, Debugger::startUnattended), Debugger::whyEndless, explanation::set);
    }

    /** Runs the last query again, recorded, and then asks about it. */
    <T> void analyse(Consumer<Debugger> start, Function<Debugger, CompletableFuture<T>> question, Consumer<T> then) {
        replay(query.get(), RECORDED_ANSWERS, start, question, then);
    }

    /** Without a breakpoint the run pauses at its first goal, or Debug would look just like Run. */
    public void debug(String goal, boolean afresh) {
        console.run(
                goal,
                afresh,
                () -> command(it -> {
                    List<Breakpoint> all = breakpoints.current();
                    it.setBreakpoints(all);
                    it.start(all.isEmpty() ? Step.INTO : Step.CONTINUE);
                    Platform.runLater(() -> {
                        recorded.set(true);
                        awaitingBreakpoint = !all.isEmpty();
                    });
                }));
    }

    /** Pauses at the first goal of an example, in which the project's breakpoints have no place. */
    public void debug(Scratch example) {
        console.run(
                example,
                () -> command(it -> {
                    it.setBreakpoints(List.of());
                    it.start(Step.INTO);
                    Platform.runLater(() -> recorded.set(true));
                }));
    }

    void step(Step step) {
        Snapshot shown = moment.get();
        boolean atEnd = shown == null || shown.time() == shown.historyEnd() - 1;
        command(it -> it.step(step));
        if (atEnd && console.state().getValue() == Console.State.MORE) {
            show(null);
            console.next(false);
        }
    }

    void toggleLibraries() {
        boolean on = !enteringLibraries;
        enteringLibraries = on;
        command(it -> it.setEnteringLibraries(on));
        console.note(on ? "% Steps now enter library code." : "% Steps now pass over library code.");
    }

    void toggleRecording() {
        boolean on = !recordingEverything;
        recordingEverything = on;
        command(it -> it.setRecordingEverything(on));
        console.note(
                on
                        ? "% Long runs now record every step, and are slower."
                        : "% Long runs now skip the calls that cannot reach a breakpoint.");
    }

    void command(Consumer<Debugger> command) {
        Optional.ofNullable(debugger).ifPresent(command);
    }

    /** A question that comes too late, when the run has moved on, gets no answer. */
    @SuppressWarnings("FutureReturnValueIgnored")
    <T> void ask(Function<Debugger, CompletableFuture<T>> question, Consumer<T> then) {
        command(it -> question.apply(it).thenAccept(answer -> Platform.runLater(() -> then.accept(answer))));
    }

    /** Asks about the frame shown, and drops the answer if another is shown by then. */
    <T> void inFrame(FrameQuestion<T> question, Consumer<T> then) {
        Snapshot shown = moment.get();
        Snapshot.Frame row = frame.get();
        if (shown != null && row != null) {
            ask(it -> question.ask(it, shown.time(), row.row()), answer -> {
                if (shown.equals(moment.get()) && row.equals(frame.get())) {
                    then.accept(answer);
                }
            });
        }
    }

    private <T> void replay(
            String text,
            int answers,
            Consumer<Debugger> start,
            Function<Debugger, CompletableFuture<T>> question,
            Consumer<T> then) {
        console.replay(
                text,
                answers,
                () -> command(start),
                () -> ask(question, answer -> {
                    recorded.set(true);
                    then.accept(answer);
                }));
    }

    /** Stops the run after a second, which is enough to see what repeats. */
    private void startBriefly(Debugger it, Consumer<Debugger> start) {
        start.accept(it);
        Platform.runLater(() -> {
            PauseTransition wait = new PauseTransition(Duration.seconds(1));
            wait.setOnFinished(event -> console.stop());
            wait.play();
            console.state().addListener(new InvalidationListener() {
                @Override
                public void invalidated(Observable state) {
                    wait.stop();
                    state.removeListener(this);
                }
            });
        });
    }

    private void forget(String next) {
        show(null);
        recorded.set(false);
        explanation.set(null);
        query.set(next);
    }

    private void show(@Nullable Snapshot snapshot) {
        frame.set(null);
        moment.set(snapshot);
        frame.set(snapshot == null ? null : snapshot.top());
    }
}
