package dev.hornbook.ide.dap;

import dev.hornbook.debugger.Breakpoint;
import dev.hornbook.debugger.Debugger;
import dev.hornbook.debugger.Snapshot;
import dev.hornbook.engine.Answer;
import dev.hornbook.engine.Engine;
import dev.hornbook.engine.PrologException;
import dev.hornbook.engine.term.Message;
import dev.hornbook.engine.term.Question;
import dev.hornbook.ide.session.Happenings;
import dev.hornbook.ide.session.LoadPlan;
import dev.hornbook.ide.session.TextSink;
import dev.hornbook.ide.session.TopLevel;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.eclipse.lsp4j.debug.ExitedEventArguments;
import org.eclipse.lsp4j.debug.OutputEventArguments;
import org.eclipse.lsp4j.debug.OutputEventArgumentsCategory;
import org.eclipse.lsp4j.debug.StoppedEventArguments;
import org.eclipse.lsp4j.debug.StoppedEventArgumentsReason;
import org.eclipse.lsp4j.debug.TerminatedEventArguments;
import org.eclipse.lsp4j.debug.services.IDebugProtocolClient;
import org.jspecify.annotations.Nullable;

/** One run of a goal, up to its first answer. It tells the client what happens. */
final class DebuggedRun implements Happenings, Debugger.Listener, AutoCloseable {
    static final int THREAD = 1;

    private final IDebugProtocolClient client;
    private final ExecutorService front = Executors.newSingleThreadExecutor();
    private final TopLevel topLevel = new TopLevel(this::onFront, this);
    private volatile @Nullable Debugger debugger;
    private volatile @Nullable Snapshot shown;
    private volatile boolean reading;
    private volatile int status;

    /** Why the run pauses next, unless a breakpoint comes first. */
    private volatile String reason = StoppedEventArgumentsReason.ENTRY;

    DebuggedRun(IDebugProtocolClient client) {
        this.client = client;
    }

    /** {@code prepare} is given the debugger just before the goal starts. */
    void start(LoadPlan plan, String goal, Consumer<Debugger> prepare) {
        onFront(() -> topLevel.run(() -> plan, goal, true, () -> command(prepare)));
    }

    void command(Consumer<Debugger> command) {
        Optional.ofNullable(debugger).ifPresent(command);
    }

    /** A command that leads to a pause for this reason. */
    void move(String why, Consumer<Debugger> command) {
        reason = why;
        command(command);
    }

    /** Asks about the moment at which the run is paused. */
    <T> CompletableFuture<T> atPause(BiFunction<Debugger, Snapshot, CompletableFuture<T>> question) {
        Debugger present = debugger;
        Snapshot moment = shown;
        return present == null || moment == null
                ? DebugAdapter.refusal("The program is not paused.")
                : question.apply(present, moment);
    }

    /** Hands a line to the program, if that is waiting for one. */
    boolean type(String line) {
        boolean wanted = reading;
        if (wanted) {
            onFront(() -> topLevel.type(line));
        }
        return wanted;
    }

    void stop() {
        onFront(topLevel::stop);
    }

    @Override
    public void paused(Snapshot snapshot) {
        shown = snapshot;
        Breakpoint cause = snapshot.breakpoint();
        StoppedEventArguments event = new StoppedEventArguments();
        event.setReason(cause == null ? reason : reasonOf(cause.target()));
        event.setDescription("Paused at the " + snapshot.port() + " port");
        event.setText(snapshot.exception());
        event.setThreadId(THREAD);
        event.setAllThreadsStopped(true);
        client.stopped(event);
    }

    private static String reasonOf(Breakpoint.Target target) {
        if (target instanceof Breakpoint.Thrown) {
            return StoppedEventArgumentsReason.EXCEPTION;
        } else if (target instanceof Breakpoint.Changes) {
            return StoppedEventArgumentsReason.DATA_BREAKPOINT;
        }
        return target instanceof Breakpoint.Calls
                ? StoppedEventArgumentsReason.FUNCTION_BREAKPOINT
                : StoppedEventArgumentsReason.BREAKPOINT;
    }

    /** The debugger has gone on, or the top level looks for another answer. */
    @Override
    public void resumed() {
        shown = null;
    }

    @Override
    public void logged(String line) {
        print(OutputEventArgumentsCategory.CONSOLE, line + "\n");
    }

    @Override
    public void stateChanged(TopLevel.State state) {
        reading = state == TopLevel.State.READING;
        if (reading) {
            logged("% The program waits for input. Type it in the debug console.");
        } else if (state == TopLevel.State.MORE) {
            stop();
        } else if (state == TopLevel.State.READY) {
            ExitedEventArguments exit = new ExitedEventArguments();
            exit.setExitCode(status);
            client.exited(exit);
            client.terminated(new TerminatedEventArguments());
        }
    }

    @Override
    public void questioned(@Nullable Question question) {
        if (question != null) {
            logged(question.text() + " " + String.join(" / ", question.choices()));
        }
    }

    @Override
    public Engine.Builder configure(Engine.Builder builder) {
        return builder.output(writer(OutputEventArgumentsCategory.STDOUT))
                .errors(writer(OutputEventArgumentsCategory.STDERR))
                .prompts(false);
    }

    @Override
    public void created(Engine engine) {
        debugger = new Debugger(engine, this);
    }

    @Override
    public void loaded(List<Path> files, List<Message> messages) {
        messages.forEach(this::message);
    }

    @Override
    public void message(Message message) {
        print(OutputEventArgumentsCategory.STDERR, message + "\n");
    }

    @Override
    public void answered(Answer answer, boolean mayHaveMore) {
        logged(answer + ".");
    }

    @Override
    public void failed(int earlier) {
        status = 1;
        logged("false.");
    }

    @Override
    public void ended(PrologException end, boolean inQuery) {
        status = end.haltStatus().orElse(2);
        if (!end.isStopped() && end.haltStatus().isEmpty()) {
            message(end.report());
        }
    }

    @Override
    public void note(Message.Severity severity, String sentence) {
        status = severity == Message.Severity.ERROR ? 1 : status;
        logged(sentence);
    }

    private Writer writer(String category) {
        return new TextSink(text -> print(category, text));
    }

    private void print(String category, String text) {
        if (!text.isEmpty()) {
            OutputEventArguments event = new OutputEventArguments();
            event.setCategory(category);
            event.setOutput(text);
            client.output(event);
        }
    }

    private synchronized void onFront(Runnable task) {
        if (!front.isShutdown()) {
            front.execute(task);
        }
    }

    @Override
    public synchronized void close() {
        onFront(topLevel::close);
        front.shutdown();
    }
}
