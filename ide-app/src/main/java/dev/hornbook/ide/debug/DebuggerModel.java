package dev.hornbook.ide.debug;

import dev.hornbook.debugger.Breakpoint;
import dev.hornbook.debugger.Debugger;
import dev.hornbook.debugger.Snapshot;
import dev.hornbook.debugger.Step;
import dev.hornbook.debugger.TraceLine;
import dev.hornbook.debugger.Variable;
import dev.hornbook.debugger.why.Explanation;
import dev.hornbook.engine.Engine;
import dev.hornbook.engine.debug.Probe;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.ide.console.ConsoleModel;
import dev.hornbook.ide.console.Observer;
import dev.hornbook.ide.session.Scratch;
import dev.hornbook.ide.session.TopLevel;
import dev.hornbook.project.files.StateFile;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.application.Platform;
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
import org.jspecify.annotations.Nullable;

/** The view model of the debugger: the moment and the frame that are shown. Used on the window's thread. */
public final class DebuggerModel implements Observer {
    /** Enough of an endless run to see what repeats, and less than the history holds. */
    private static final int PORTS_OF_A_LOOP = 400_000;

    private static final Duration TIME_OF_A_LOOP = Duration.ofSeconds(3);

    private static final int PAGE = 200;

    final ConsoleModel console;
    final BreakpointsModel breakpoints;
    final ObjectProperty<@Nullable Snapshot> moment = new SimpleObjectProperty<>();
    final ObjectProperty<Snapshot.@Nullable Frame> frame = new SimpleObjectProperty<>();
    final ObjectProperty<@Nullable Explanation> explanation = new SimpleObjectProperty<>();
    final ObservableList<Variable> variables = FXCollections.observableArrayList();
    /** The rows of the stack that have been read. It comes a page at a time. */
    final ObservableList<Snapshot.Frame> stack = FXCollections.observableArrayList();

    final ObservableList<String> watches = FXCollections.observableArrayList();
    final StringProperty query = new SimpleStringProperty("");
    /** Whether the last query left a history. */
    final BooleanProperty recorded = new SimpleBooleanProperty();

    private volatile @Nullable Debugger debugger;
    private volatile boolean enteringLibraries;
    private volatile boolean recordingEverything;
    private boolean awaitingBreakpoint;
    private boolean replaying;
    private int requested;

    /** Whether the user asked to debug this run or has seen it pause, so that its answers are shown as moments. */
    private boolean following;

    /** Whether the latest query was stopped or filled the memory, so that a replay must not go on for ever. */
    private volatile boolean unfinished;

    public DebuggerModel(ConsoleModel console, ObservableValue<StateFile> stored) {
        this.console = console;
        breakpoints = new BreakpointsModel(stored, all -> command(it -> it.setBreakpoints(all)));
        console.observe(this);
        stored.addListener((property, before, now) -> forget(""));
        console.state().addListener((property, before, now) -> {
            if (now == TopLevel.State.READY) {
                show(null);
                if (awaitingBreakpoint) {
                    awaitingBreakpoint = false;
                    console.note("% No breakpoint was reached. Step Back goes through the run.");
                }
            } else if (now == TopLevel.State.MORE && following) {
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
                    following = true;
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

            @Override
            public void listed(TraceLine line) {
                console.trace(line, () -> goTo(line.time()));
            }
        });
        debugger = fresh;
        fresh.setEnteringLibraries(enteringLibraries);
        fresh.setRecordingEverything(recordingEverything);
        Platform.runLater(() -> forget(replaying ? query.get() : ""));
    }

    @Override
    public void asked(String text) {
        command(it -> it.setBreakpoints(breakpoints.current()));
        unfinished = false;
        Platform.runLater(() -> {
            replaying = false;
            forget(text);
        });
    }

    @Override
    public void cutShort() {
        unfinished = true;
    }

    /** A typed query stops at breakpoints, as one expects of a top level. Run passes them. */
    @Override
    public void running(boolean typed, boolean tracing) {
        if (tracing || (typed && !breakpoints.current().isEmpty())) {
            command(tracing ? Debugger::startListing : it -> it.start(Step.CONTINUE));
            Platform.runLater(() -> recorded.set(true));
        }
    }

    @Override
    public boolean isPaused() {
        return moment.get() != null && console.state().getValue() == TopLevel.State.RUNNING;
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
                        : ConsoleModel.advice(console.state().getValue()),
                moment,
                console.state());
    }

    @Override
    public void explain(Doubt doubt) {
        switch (doubt) {
            case WHY_FALSE -> analyse(false, Debugger::startUnattended, Debugger::whyFalse, explanation::set);
            case WHY_ENDLESS -> analyse(true, Debugger::startUnattended, Debugger::whyEndless, explanation::set);
        }
    }

    @Override
    public void whyTwice(int first, int second) {
        analyse(false, Debugger::startUnattended, it -> it.whyTwice(first, second), explanation::set);
    }

    /**
     * Runs the last query again, recorded, and then asks about it.
     *
     * @param further whether to look for all answers, and not only for those that the user saw
     */
    <T> void analyse(
            boolean further,
            Consumer<Debugger> start,
            Function<Debugger, CompletableFuture<T>> question,
            Consumer<T> then) {
        explanation.set(null);
        replaying = true;
        console.replay(
                query.get(),
                further,
                () -> command(it -> {
                    start.accept(it);
                    if (further || unfinished) {
                        it.stopAfter(PORTS_OF_A_LOOP, TIME_OF_A_LOOP);
                    }
                }),
                () -> ask(question, answer -> {
                    recorded.set(true);
                    then.accept(answer);
                }));
    }

    /** Moves the breakpoints on a predicate to its new name. */
    public void renamed(Indicator from, Indicator to) {
        breakpoints.move(target -> target.equals(new Breakpoint.Calls(from))
                ? new Breakpoint.Calls(to)
                : target.equals(new Breakpoint.Changes(from)) ? new Breakpoint.Changes(to) : target);
    }

    /** Shows a moment of the recorded run. */
    void goTo(long time) {
        command(it -> it.goTo(time));
    }

    /** Debugs a goal in a fresh engine; without one, the latest query in the engine as it is. */
    void debugGoalOrLastQuery(String goal) {
        if (goal.isBlank() && !lastQuery().isEmpty()) {
            debug(lastQuery(), false);
        } else {
            debug(goal, true);
        }
    }

    String lastQuery() {
        return console.latestQuery().getValue();
    }

    /** Whether a run is paused in code that has been edited since. */
    ObservableValue<Boolean> pausedInOldCode() {
        return Bindings.createBooleanBinding(
                () -> moment.get() != null
                        && console.state().getValue() != TopLevel.State.READY
                        && console.outdated().getValue(),
                moment,
                console.state(),
                console.outdated());
    }

    void restart() {
        debugGoalOrLastQuery("");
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
                        following = true;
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
                    Platform.runLater(() -> {
                        recorded.set(true);
                        following = true;
                    });
                }));
    }

    void step(Step step) {
        Snapshot shown = moment.get();
        boolean atEnd = shown == null || shown.time() == shown.historyEnd() - 1;
        command(it -> it.step(step));
        if (atEnd && console.state().getValue() == TopLevel.State.MORE) {
            show(null);
            console.next(false);
        }
    }

    /** Runs a watch in the frame shown. */
    void evaluate(String watch, Consumer<String> then) {
        inFrame((it, time, row) -> it.evaluate(time, row, watch), then);
    }

    void choicePoints(Consumer<List<Probe.Choice>> then) {
        inFrame((it, time, row) -> it.choicePoints(time), then);
    }

    /** The PAM code of the frame shown. */
    void code(Consumer<String> then) {
        inFrame(Debugger::code, then);
    }

    void parts(Variable whole, Consumer<List<Variable>> then) {
        ask(it -> it.parts(whole), then);
    }

    /** Adds the next rows to {@link #stack}, unless they have been asked for. */
    void loadFrames() {
        Snapshot shown = moment.get();
        int from = requested;
        if (shown != null && from < shown.stackSize() && from == stack.size()) {
            requested += Math.max(PAGE, from);
            int count = requested - from;
            ask(it -> it.stack(shown.time(), from, count), rows -> {
                if (shown.equals(moment.get()) && stack.size() == from) {
                    stack.addAll(rows);
                }
            });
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

    private void forget(String next) {
        show(null);
        recorded.set(false);
        following = false;
        explanation.set(null);
        query.set(next);
    }

    private void show(@Nullable Snapshot snapshot) {
        frame.set(null);
        stack.clear();
        requested = 0;
        moment.set(snapshot);
        loadFrames();
        frame.set(snapshot == null ? null : snapshot.top());
    }
}
