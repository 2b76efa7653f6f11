package dev.hornbook.debugger;

import dev.hornbook.debugger.why.Explanation;
import dev.hornbook.debugger.why.WhyEndless;
import dev.hornbook.debugger.why.WhyError;
import dev.hornbook.debugger.why.WhyFalse;
import dev.hornbook.debugger.why.WhyTwice;
import dev.hornbook.engine.Engine;
import dev.hornbook.engine.Tracing;
import dev.hornbook.engine.debug.Activation;
import dev.hornbook.engine.debug.History;
import dev.hornbook.engine.debug.Probe;
import dev.hornbook.engine.debug.Tracer;
import dev.hornbook.engine.syntax.ReadResult;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Var;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The debugger of one engine. Any thread may call it and no method waits: commands take effect in the order in which
 * they are given, and questions return futures of immutable values, completed on the engine's thread. A future fails
 * if its moment has left the history.
 *
 * <pre>{@code
 * Debugger debugger = new Debugger(engine, listener);
 * debugger.setBreakpoints(List.of(Breakpoint.on(new Breakpoint.Line(file, 7))));
 * debugger.start(Step.CONTINUE);
 * engine.query("ancestor(tom, X)").next();   // on a worker thread, as for any query; it waits during pauses
 * }</pre>
 *
 * {@link Engine#stop} ends a paused run too. The history stays readable between answers and after the query is over,
 * until the next debug run begins.
 */
public final class Debugger {
    /** How deep terms are shown in the lines of {@link #startTracing}. */
    static final int TRACE_DEPTH = 100;

    private static final int EVALUATION_SECONDS = 2;
    private static final int STOP_AGAIN_MILLISECONDS = 100;
    private static final int MAX_CHOICES = 500;

    /** Called on the engine's thread. It may give commands, but must not wait for a future. */
    public interface Listener {
        /** The run has paused, or another moment of the history is to be shown. */
        default void paused(Snapshot snapshot) {}

        default void resumed() {}

        /** The message of a breakpoint, or a line of a trace. */
        default void logged(String line) {}

        /** A line of the listing that {@link Debugger#startListing} asked for. */
        default void listed(TraceLine line) {}

        /** The query is over. */
        default void ended() {}
    }

    private final Engine engine;
    private final Tracing tracing;
    private final Listener listener;
    private @Nullable Stepping stepping;

    /** From now on {@code trace/0} and spy points pause this debugger. */
    public Debugger(Engine engine, Listener listener) {
        this.engine = engine;
        this.tracing = new Tracing(engine);
        this.listener = listener;
        command(attached -> {});
    }

    /** Replaces all breakpoints, also during a run. */
    public void setBreakpoints(List<Breakpoint> breakpoints) {
        List<Breakpoint> copy = List.copyOf(breakpoints);
        command(state -> {
            state.breakpoints.set(copy);
            state.recordForAWhile();
        });
    }

    /**
     * Whether every port is recorded however far a run goes. If not, after a million ports without a pause the calls
     * that cannot reach a breakpoint run at full speed, and the history has only their outer ports.
     */
    public void setRecordingEverything(boolean on) {
        command(state -> {
            state.recordingEverything = on;
            state.recordForAWhile();
        });
    }

    /** Whether steps lead into library code, from its next call on. Its spans lie in sources named {@code library(Name)}. */
    public void setEnteringLibraries(boolean on) {
        command(state -> state.tracer.setLibraries(on));
    }

    /** Makes the next query a debug run, which pauses at its first port unless the step is {@code CONTINUE}. */
    public void start(Step step) {
        command(state -> state.start(step, Stepping.Purpose.DEBUG));
    }

    /** Makes the next query a debug run that never pauses by itself: for explanations and trees. */
    public void startUnattended() {
        command(state -> state.start(Step.CONTINUE, Stepping.Purpose.RECORD));
    }

    /** Makes the next query a debug run that pauses only at breakpoints, and lists the first steps to each answer. */
    public void startListing() {
        command(state -> {
            state.start(Step.CONTINUE, Stepping.Purpose.DEBUG);
            state.list();
        });
    }

    /** Stops the next debug run once it has passed so many ports or taken so long. Call it after the run's start. */
    public void stopAfter(long ports, Duration time) {
        command(state -> {
            Object run = state.limit(ports, engine::stop);
            stopLater(new WeakReference<>(this), run, time.toMillis());
        });
    }

    /** A stop between two answers is lost, so it is repeated until the run is over. The wait keeps no closed engine alive. */
    private static void stopLater(WeakReference<Debugger> debugger, Object run, long milliseconds) {
        CompletableFuture.delayedExecutor(milliseconds, TimeUnit.MILLISECONDS)
                .execute(() -> Optional.ofNullable(debugger.get())
                        .ifPresent(it -> it.command(state -> {
                            if (state.expire(run)) {
                                stopLater(debugger, run, STOP_AGAIN_MILLISECONDS);
                            }
                        })));
    }

    /** Makes a call deeper than this raise a resource error in debug runs, long before the stack would be full. */
    public void setDepthLimit(int depth) {
        command(state -> state.tracer.setDepthLimit(depth));
    }

    /** Makes the next query a debug run whose {@link #profile} has times. */
    public void startProfiling() {
        command(state -> state.start(Step.CONTINUE, Stepping.Purpose.PROFILE));
    }

    /** Makes the next query a debug run that logs {@code PORT DEPTH FILE:LINE:COLUMN GOAL} for each port. */
    public void startTracing() {
        command(state -> state.start(Step.CONTINUE, Stepping.Purpose.TRACE));
    }

    /** Pauses the running query at its next port. A normal run becomes a debug run from its next call on. */
    public void pause() {
        command(Stepping::pause);
    }

    /** Goes forwards from the moment shown. Between answers, it says where the search for the next one pauses. */
    public void step(Step step) {
        command(state -> state.forward(step, null));
    }

    /** Runs to a {@link Breakpoint.Line} or {@link Breakpoint.Goal}. */
    public void runTo(Breakpoint.Target cursor) {
        command(state -> state.forward(Step.CONTINUE, cursor));
    }

    /** Goes backwards. Nothing is undone or run again. */
    public void stepBack(Step step) {
        command(state -> state.backward(step));
    }

    /** Shows a moment of the history, or the nearest that is kept. */
    public void goTo(long time) {
        command(state -> {
            History history = state.tracer.history;
            if (history.start() < history.end()) {
                state.show(Math.max(history.start(), Math.min(time, history.end() - 1)), null);
            }
        });
    }

    /** Undoes the bindings of a row of the shown stack and calls it again; false if its call is over. */
    public CompletableFuture<Boolean> retry(int row) {
        return ask(state -> state.jump(row, true));
    }

    /** Makes a row of the shown stack fail; false if its call is over. */
    public CompletableFuture<Boolean> fail(int row) {
        return ask(state -> state.jump(row, false));
    }

    /** The newest moment, also between answers and after the end; empty if there was no port. */
    public CompletableFuture<Optional<Snapshot>> latest() {
        return ask(state -> {
            long time = state.tracer.history.end() - 1;
            return state.tracer.history.holds(time)
                    ? Optional.of(Views.snapshot(state.tracer, time, null))
                    : Optional.empty();
        });
    }

    /** Up to {@code count} rows of the call stack, innermost first. */
    public CompletableFuture<List<Snapshot.Frame>> stack(long time, int fromRow, int count) {
        return ask(state -> Views.stack(state.tracer.history.at(time), fromRow, count));
    }

    /** The variables of the clause in which a row's goal is written. */
    public CompletableFuture<List<Variable>> variables(long time, int row) {
        return ask(state -> Views.variables(state.tracer.history.at(time), row, state.shownBefore));
    }

    /** The arguments of a value, or up to 100 elements of a list and then its rest. */
    public CompletableFuture<List<Variable>> parts(Variable variable) {
        return ask(state -> Views.parts(variable));
    }

    /**
     * Runs a goal once with the variables of a row, for two seconds at most, and undoes its bindings. A watch is such
     * a goal, asked at each pause. A lone variable is shown, not called.
     *
     * @return {@code X = 1, Y = a}, {@code true}, {@code false} or {@code raised BALL}
     */
    public CompletableFuture<String> evaluate(long time, int row, String goal) {
        return ask(state -> {
            Tracer tracer = atRest(state);
            try {
                ReadResult.Clause read = tracer.probe.parse(goal);
                Activation scope = Views.row(tracer.history.at(time), row);
                if (read.term() instanceof Var) {
                    return Views.variable(scope, read.variables().keySet());
                }
                Map<String, String> values = tracer.probe.solveWithin(EVALUATION_SECONDS, read, scope, Views.DEPTH);
                if (values == null || values.isEmpty()) {
                    return Boolean.toString(values != null);
                }
                return String.join(
                        ", ",
                        values.entrySet().stream()
                                .map(value -> value.getKey() + " = " + value.getValue())
                                .toList());
            } catch (PrologError error) {
                return "raised " + tracer.write(error.ball(), Map.of());
            }
        });
    }

    /** The newest choice points of the machine as it stands, at a pause or between answers. */
    public CompletableFuture<List<Probe.Choice>> choicePoints() {
        return ask(state -> present(state));
    }

    /** The newest choice points at a moment: the machine's own if it stands there, else as the history tells them. */
    public CompletableFuture<List<Probe.Choice>> choicePoints(long time) {
        return ask(state -> List.copyOf(
                time == state.tracer.history.end() - 1 && state.tracer.isActive()
                        ? present(state)
                        : PastChoices.at(state.tracer.history, time, MAX_CHOICES)));
    }

    /** The event descriptor of a row and the PAM code of its clause, ports included, while the run lasts. */
    public CompletableFuture<String> code(long time, int row) {
        return ask(state ->
                tracing.code(Views.row(state.tracer.history.at(time), row).site()));
    }

    /** Why the last debug run failed, or why it found no further answer. */
    public CompletableFuture<Explanation> whyFalse() {
        return ask(state -> new WhyFalse(state.tracer)
                .explain(state.answers.isEmpty() ? 0 : state.answers.get(state.answers.size() - 1) + 1));
    }

    /** The goal that raised the exception with which the last debug run ended. */
    public CompletableFuture<Explanation> whyError() {
        return ask(state -> WhyError.explain(state.tracer));
    }

    /** What the last debug run kept doing until it overflowed the stack or was stopped. */
    public CompletableFuture<Explanation> whyEndless() {
        return ask(state -> WhyEndless.explain(state.tracer, state.answers));
    }

    /** Where the proofs of two answers part. They are counted from 0. */
    public CompletableFuture<Explanation> whyTwice(int first, int second) {
        return ask(state -> WhyTwice.explain(state.tracer, state.answers.get(first), state.answers.get(second)));
    }

    /** The goals that prove an answer, counted from 0. */
    public CompletableFuture<Tree> proof(int answer) {
        return ask(state -> Trees.proof(state.tracer, state.answers.get(answer)));
    }

    /** The search so far, from the start of the history up to {@link Tree#MAX_NODES} nodes. */
    public CompletableFuture<Tree> searchTree() {
        return ask(state -> Trees.search(state.tracer, state.answers));
    }

    /** The counts and the coverage of the last debug run. */
    public CompletableFuture<Profile> profile() {
        return ask(state -> Profile.of(state.tracer.sites.all(), state.clock));
    }

    private static List<Probe.Choice> present(Stepping state) {
        return PastChoices.withBranches(atRest(state).probe.choices(MAX_CHOICES, Views.DEPTH), state.tracer.history);
    }

    private static Tracer atRest(Stepping state) {
        if (state.tracer.isSolving() && !state.tracer.isAtPort()) {
            throw new IllegalStateException("the query is running");
        }
        return state.tracer;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A command to a closed engine has nobody to tell.
    private void command(Consumer<Stepping> action) {
        ask(state -> {
            action.accept(state);
            return true;
        });
    }

    private <T> CompletableFuture<T> ask(Function<Stepping, T> question) {
        return tracing.submit(tracer -> {
            if (stepping == null) {
                stepping = new Stepping(tracer, listener);
                tracer.setListener(stepping);
            }
            return question.apply(stepping);
        });
    }
}
