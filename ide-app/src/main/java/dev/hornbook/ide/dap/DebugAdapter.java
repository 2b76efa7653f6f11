package dev.hornbook.ide.dap;

import dev.hornbook.debugger.Debugger;
import dev.hornbook.debugger.Snapshot;
import dev.hornbook.debugger.Step;
import dev.hornbook.debugger.Variable;
import dev.hornbook.engine.term.Span;
import dev.hornbook.ide.protocol.ProtocolLink;
import dev.hornbook.ide.session.LoadPlan;
import dev.hornbook.ide.session.QueryText;
import dev.hornbook.project.ProjectException;
import dev.hornbook.project.Refusal;
import dev.hornbook.project.analysis.TestPlan;
import java.io.File;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.lsp4j.debug.Capabilities;
import org.eclipse.lsp4j.debug.ConfigurationDoneArguments;
import org.eclipse.lsp4j.debug.ContinueArguments;
import org.eclipse.lsp4j.debug.ContinueResponse;
import org.eclipse.lsp4j.debug.DataBreakpointInfoArguments;
import org.eclipse.lsp4j.debug.DataBreakpointInfoResponse;
import org.eclipse.lsp4j.debug.DisconnectArguments;
import org.eclipse.lsp4j.debug.EvaluateArguments;
import org.eclipse.lsp4j.debug.EvaluateArgumentsContext;
import org.eclipse.lsp4j.debug.EvaluateResponse;
import org.eclipse.lsp4j.debug.ExceptionBreakpointsFilter;
import org.eclipse.lsp4j.debug.InitializeRequestArguments;
import org.eclipse.lsp4j.debug.NextArguments;
import org.eclipse.lsp4j.debug.PauseArguments;
import org.eclipse.lsp4j.debug.RestartFrameArguments;
import org.eclipse.lsp4j.debug.ReverseContinueArguments;
import org.eclipse.lsp4j.debug.Scope;
import org.eclipse.lsp4j.debug.ScopesArguments;
import org.eclipse.lsp4j.debug.ScopesResponse;
import org.eclipse.lsp4j.debug.SetBreakpointsArguments;
import org.eclipse.lsp4j.debug.SetBreakpointsResponse;
import org.eclipse.lsp4j.debug.SetDataBreakpointsArguments;
import org.eclipse.lsp4j.debug.SetDataBreakpointsResponse;
import org.eclipse.lsp4j.debug.SetExceptionBreakpointsArguments;
import org.eclipse.lsp4j.debug.SetExceptionBreakpointsResponse;
import org.eclipse.lsp4j.debug.SetFunctionBreakpointsArguments;
import org.eclipse.lsp4j.debug.SetFunctionBreakpointsResponse;
import org.eclipse.lsp4j.debug.Source;
import org.eclipse.lsp4j.debug.SourceArguments;
import org.eclipse.lsp4j.debug.SourceBreakpoint;
import org.eclipse.lsp4j.debug.SourceResponse;
import org.eclipse.lsp4j.debug.StackFrame;
import org.eclipse.lsp4j.debug.StackTraceArguments;
import org.eclipse.lsp4j.debug.StackTraceResponse;
import org.eclipse.lsp4j.debug.StepBackArguments;
import org.eclipse.lsp4j.debug.StepInArguments;
import org.eclipse.lsp4j.debug.StepOutArguments;
import org.eclipse.lsp4j.debug.StoppedEventArgumentsReason;
import org.eclipse.lsp4j.debug.TerminateArguments;
import org.eclipse.lsp4j.debug.ThreadsResponse;
import org.eclipse.lsp4j.debug.VariablesArguments;
import org.eclipse.lsp4j.debug.VariablesResponse;
import org.eclipse.lsp4j.debug.services.IDebugProtocolClient;
import org.eclipse.lsp4j.debug.services.IDebugProtocolServer;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.jsonrpc.debug.DebugLauncher;
import org.eclipse.lsp4j.jsonrpc.debug.messages.DebugResponseMessage;
import org.jspecify.annotations.Nullable;

/** Answers the requests of a debugging client. A frame's id is its row of the stack, plus one. */
public final class DebugAdapter implements IDebugProtocolServer {
    private static final int MOST_FRAMES = 1000;

    private final ClientBreakpoints breakpoints = new ClientBreakpoints();
    private final CompletableFuture<Boolean> over = new CompletableFuture<>();

    /** What to do once the response to a request is out, since the events that follow must not overtake it. */
    private final Map<String, Runnable> afterResponse = new ConcurrentHashMap<>();

    /** What the references to variables stand for, from 1: a row of the stack, or a value. A move empties it. */
    private final List<Object> references = Collections.synchronizedList(new ArrayList<>());

    /** The texts without a file, such as libraries, that frames have referred to, from 1. */
    private final CopyOnWriteArrayList<dev.hornbook.engine.term.Source> sources = new CopyOnWriteArrayList<>();

    private final IDebugProtocolClient client;
    private final Launcher<IDebugProtocolClient> launcher;
    private final DebuggedRun run;
    private Numbering numbering = new Numbering(1, 1);
    private @Nullable Runnable launch;
    private boolean configured;

    @SuppressWarnings("NullAway") // No request arrives before the launcher listens.
    private DebugAdapter(InputStream in, OutputStream out, ProtocolLink link) {
        Launcher.Builder<IDebugProtocolClient> builder = new DebugLauncher.Builder<>();
        builder.wrapMessages(next -> message -> {
            next.consume(message);
            if (message instanceof DebugResponseMessage response) {
                Optional.ofNullable(afterResponse.remove(response.getMethod())).ifPresent(Runnable::run);
            }
        });
        launcher = link.connect(builder, this, IDebugProtocolClient.class, in, out);
        client = launcher.getRemoteProxy();
        run = new DebuggedRun(client);
    }

    /** Serves one client until it disconnects, and returns the exit status. */
    public static int serve(InputStream in, OutputStream out) {
        try (ProtocolLink connection = new ProtocolLink()) {
            DebugAdapter adapter = new DebugAdapter(in, out, connection);
            connection.await(adapter.launcher.startListening(), adapter.over);
            adapter.run.close();
            return 0;
        }
    }

    static <T> CompletableFuture<T> refusal(String why) {
        return CompletableFuture.failedFuture(ProtocolLink.refusal(why));
    }

    @Override
    public CompletableFuture<Capabilities> initialize(InitializeRequestArguments request) {
        numbering = new Numbering(
                Boolean.FALSE.equals(request.getLinesStartAt1()) ? 0 : 1,
                Boolean.FALSE.equals(request.getColumnsStartAt1()) ? 0 : 1);
        ExceptionBreakpointsFilter exceptions = new ExceptionBreakpointsFilter();
        exceptions.setFilter(ClientBreakpoints.EXCEPTIONS);
        exceptions.setLabel("Exceptions");
        exceptions.setSupportsCondition(true);
        exceptions.setConditionDescription("A pattern, such as error(type_error(_, _), _)");
        Capabilities can = new Capabilities();
        can.setExceptionBreakpointFilters(new ExceptionBreakpointsFilter[] {exceptions});
        Stream.<Consumer<Boolean>>of(
                        can::setSupportsConfigurationDoneRequest,
                        can::setSupportsConditionalBreakpoints,
                        can::setSupportsHitConditionalBreakpoints,
                        can::setSupportsLogPoints,
                        can::setSupportsFunctionBreakpoints,
                        can::setSupportsDataBreakpoints,
                        can::setSupportsExceptionFilterOptions,
                        can::setSupportsStepBack,
                        can::setSupportsRestartFrame,
                        can::setSupportsTerminateRequest,
                        can::setSupportsDelayedStackTraceLoading)
                .forEach(supports -> supports.accept(true));
        return then("initialize", can, client::initialized);
    }

    @Override
    public CompletableFuture<Void> launch(Map<String, Object> request) {
        if (!(request.get("program") instanceof String program)) {
            return refusal("Name a Prolog file or a folder as \"program\".");
        }
        try {
            String given = request.get("goal") instanceof String text ? text : "";
            TestPlan found = TestPlan.forGoal(Path.of(program), given);
            String goal = given.isBlank()
                    ? Objects.requireNonNullElse(found.project().settings().mainGoal(), "")
                    : given;
            Step first = Boolean.TRUE.equals(request.get("stopOnEntry")) ? Step.INTO : Step.CONTINUE;
            boolean debugging = !Boolean.TRUE.equals(request.get("noDebug"));
            launch = () -> run.start(
                    LoadPlan.of(found.project(), found.program()),
                    new QueryText(goal, found.project().dialect()).text(),
                    debugger -> {
                        if (debugging) {
                            debugger.setBreakpoints(breakpoints.all());
                            debugger.start(first);
                        }
                    });
            return then("launch", null, this::startIfReady);
        } catch (ProjectException | Refusal | InvalidPathException refused) {
            return refusal(String.valueOf(refused.getMessage()));
        }
    }

    @Override
    public CompletableFuture<Void> configurationDone(ConfigurationDoneArguments request) {
        configured = true;
        return then("configurationDone", null, this::startIfReady);
    }

    @Override
    public CompletableFuture<SetBreakpointsResponse> setBreakpoints(SetBreakpointsArguments request) {
        String path = request.getSource().getPath();
        if (path == null) {
            return refusal("Only a file can have breakpoints.");
        }
        SetBreakpointsResponse response = new SetBreakpointsResponse();
        response.setBreakpoints(breakpoints.inFile(
                Path.of(path).toAbsolutePath().normalize(),
                Objects.requireNonNullElse(request.getBreakpoints(), new SourceBreakpoint[0]),
                numbering));
        return armed(response);
    }

    @Override
    public CompletableFuture<SetFunctionBreakpointsResponse> setFunctionBreakpoints(
            SetFunctionBreakpointsArguments request) {
        SetFunctionBreakpointsResponse response = new SetFunctionBreakpointsResponse();
        response.setBreakpoints(breakpoints.onCalls(request.getBreakpoints()));
        return armed(response);
    }

    @Override
    public CompletableFuture<SetExceptionBreakpointsResponse> setExceptionBreakpoints(
            SetExceptionBreakpointsArguments request) {
        SetExceptionBreakpointsResponse response = new SetExceptionBreakpointsResponse();
        response.setBreakpoints(breakpoints.onExceptions(request));
        return armed(response);
    }

    /** The only data that changes in Prolog is the clauses of a predicate. */
    @Override
    public CompletableFuture<DataBreakpointInfoResponse> dataBreakpointInfo(DataBreakpointInfoArguments request) {
        boolean predicate = ClientBreakpoints.predicate(request.getName()).isPresent();
        DataBreakpointInfoResponse response = new DataBreakpointInfoResponse();
        response.setDataId(predicate ? request.getName() : null);
        response.setDescription(
                predicate
                        ? "assert or retract of " + request.getName()
                        : "Name a dynamic predicate with its arity, such as seen/1.");
        return CompletableFuture.completedFuture(response);
    }

    @Override
    public CompletableFuture<SetDataBreakpointsResponse> setDataBreakpoints(SetDataBreakpointsArguments request) {
        SetDataBreakpointsResponse response = new SetDataBreakpointsResponse();
        response.setBreakpoints(breakpoints.onChanges(request.getBreakpoints()));
        return armed(response);
    }

    @Override
    public CompletableFuture<ThreadsResponse> threads() {
        org.eclipse.lsp4j.debug.Thread only = new org.eclipse.lsp4j.debug.Thread();
        only.setId(DebuggedRun.THREAD);
        only.setName("Prolog");
        ThreadsResponse response = new ThreadsResponse();
        response.setThreads(new org.eclipse.lsp4j.debug.Thread[] {only});
        return CompletableFuture.completedFuture(response);
    }

    @Override
    public CompletableFuture<StackTraceResponse> stackTrace(StackTraceArguments request) {
        int from = Objects.requireNonNullElse(request.getStartFrame(), 0);
        int levels = Objects.requireNonNullElse(request.getLevels(), 0);
        return run.atPause((debugger, moment) -> (from >= moment.stackSize()
                        ? CompletableFuture.completedFuture(List.<Snapshot.Frame>of())
                        : debugger.stack(moment.time(), from, levels == 0 ? MOST_FRAMES : levels))
                .thenApply(rows -> {
                    StackTraceResponse response = new StackTraceResponse();
                    response.setStackFrames(
                            rows.stream().map(row -> frame(row, moment)).toArray(StackFrame[]::new));
                    response.setTotalFrames(moment.stackSize());
                    return response;
                }));
    }

    @Override
    public CompletableFuture<SourceResponse> source(SourceArguments request) {
        int index = request.getSourceReference() - 1;
        if (index < 0 || index >= sources.size()) {
            return refusal("There is no such source.");
        }
        SourceResponse response = new SourceResponse();
        response.setContent(sources.get(index).text());
        return CompletableFuture.completedFuture(response);
    }

    @Override
    public CompletableFuture<ScopesResponse> scopes(ScopesArguments request) {
        Scope clause = new Scope();
        clause.setName("Variables");
        clause.setVariablesReference(refer(request.getFrameId() - 1));
        ScopesResponse response = new ScopesResponse();
        response.setScopes(new Scope[] {clause});
        return CompletableFuture.completedFuture(response);
    }

    @Override
    public CompletableFuture<VariablesResponse> variables(VariablesArguments request) {
        int index = request.getVariablesReference() - 1;
        if (index < 0 || index >= references.size()) {
            return refusal("Those variables belong to an earlier pause.");
        }
        Object owner = references.get(index);
        return run.atPause((debugger, moment) -> owner instanceof Variable whole
                        ? debugger.parts(whole)
                        : debugger.variables(moment.time(), (Integer) owner))
                .thenApply(parts -> {
                    VariablesResponse response = new VariablesResponse();
                    response.setVariables(
                            parts.stream().map(this::variable).toArray(org.eclipse.lsp4j.debug.Variable[]::new));
                    return response;
                });
    }

    /** While the program waits for input, what is typed in the debug console is that input. */
    @Override
    public CompletableFuture<EvaluateResponse> evaluate(EvaluateArguments request) {
        int row = Objects.requireNonNullElse(request.getFrameId(), 1) - 1;
        CompletableFuture<String> result = EvaluateArgumentsContext.REPL.equals(request.getContext())
                        && run.type(request.getExpression())
                ? CompletableFuture.completedFuture("")
                : run.atPause((debugger, moment) -> debugger.evaluate(moment.time(), row, request.getExpression()));
        return result.thenApply(text -> {
            EvaluateResponse response = new EvaluateResponse();
            response.setResult(text);
            return response;
        });
    }

    @Override
    public CompletableFuture<ContinueResponse> continue_(ContinueArguments request) {
        return step("continue", new ContinueResponse(), debugger -> debugger.step(Step.CONTINUE));
    }

    @Override
    public CompletableFuture<Void> next(NextArguments request) {
        return step("next", null, debugger -> debugger.step(Step.OVER));
    }

    @Override
    public CompletableFuture<Void> stepIn(StepInArguments request) {
        return step("stepIn", null, debugger -> debugger.step(Step.INTO));
    }

    @Override
    public CompletableFuture<Void> stepOut(StepOutArguments request) {
        return step("stepOut", null, debugger -> debugger.step(Step.OUT));
    }

    @Override
    public CompletableFuture<Void> stepBack(StepBackArguments request) {
        return step("stepBack", null, debugger -> debugger.stepBack(Step.INTO));
    }

    @Override
    public CompletableFuture<Void> reverseContinue(ReverseContinueArguments request) {
        return step("reverseContinue", null, debugger -> debugger.stepBack(Step.CONTINUE));
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // The outcome is the next pause.
    public CompletableFuture<Void> restartFrame(RestartFrameArguments request) {
        return step("restartFrame", null, debugger -> debugger.retry(request.getFrameId() - 1)
                .thenAccept(done -> {
                    if (!done) {
                        run.logged("% That call is over.");
                        run.atPause((same, moment) -> {
                            same.goTo(moment.time());
                            return CompletableFuture.completedFuture(moment);
                        });
                    }
                }));
    }

    @Override
    public CompletableFuture<Void> pause(PauseArguments request) {
        return then("pause", null, () -> run.move(StoppedEventArgumentsReason.PAUSE, Debugger::pause));
    }

    @Override
    public CompletableFuture<Void> terminate(TerminateArguments request) {
        return then("terminate", null, run::stop);
    }

    @Override
    public CompletableFuture<Void> disconnect(DisconnectArguments request) {
        return then("disconnect", null, () -> over.complete(true));
    }

    private void startIfReady() {
        Runnable start = launch;
        if (configured && start != null) {
            launch = null;
            start.run();
        }
    }

    private <T> CompletableFuture<T> armed(T response) {
        run.command(debugger -> debugger.setBreakpoints(breakpoints.all()));
        return CompletableFuture.completedFuture(response);
    }

    private <T> CompletableFuture<T> step(String request, @Nullable T response, Consumer<Debugger> command) {
        return run.atPause((debugger, moment) -> then(request, response, () -> {
            references.clear();
            run.move(StoppedEventArgumentsReason.STEP, command);
        }));
    }

    private <T> CompletableFuture<T> then(String request, @Nullable T response, Runnable afterwards) {
        afterResponse.put(request, afterwards);
        return CompletableFuture.completedFuture(response);
    }

    private int refer(Object owner) {
        synchronized (references) {
            references.add(owner);
            return references.size();
        }
    }

    private org.eclipse.lsp4j.debug.Variable variable(Variable part) {
        org.eclipse.lsp4j.debug.Variable variable = new org.eclipse.lsp4j.debug.Variable();
        variable.setName(part.name());
        variable.setValue(part.text());
        variable.setVariablesReference(part.expandable() ? refer(part) : 0);
        return variable;
    }

    private StackFrame frame(Snapshot.Frame row, Snapshot moment) {
        Span span = row.span();
        File file = new File(span.source().name());
        Source source = new Source();
        source.setName(file.isAbsolute() ? file.getName() : span.source().name());
        if (file.isAbsolute()) {
            source.setPath(file.getPath());
        } else {
            sources.addIfAbsent(span.source());
            source.setSourceReference(sources.indexOf(span.source()) + 1);
        }
        StackFrame frame = new StackFrame();
        frame.setId(row.row() + 1);
        frame.setName((row.row() == 0 ? moment.port() + ": " : "") + row.goal());
        frame.setSource(source);
        frame.setLine(numbering.line(span.source(), span.start()));
        frame.setColumn(numbering.column(span.source(), span.start()));
        frame.setEndLine(numbering.line(span.source(), span.end()));
        frame.setEndColumn(numbering.column(span.source(), span.end()));
        return frame;
    }
}
