package dev.hornbook.ide.console;

import dev.hornbook.debugger.TraceLine;
import dev.hornbook.engine.debug.Port;
import dev.hornbook.engine.term.Message;
import dev.hornbook.engine.term.Question;
import dev.hornbook.ide.console.ConsoleText.Kind;
import dev.hornbook.ide.problems.Problem;
import dev.hornbook.ide.problems.Problems;
import dev.hornbook.ide.programs.CurrentProgram;
import dev.hornbook.ide.session.QueryText;
import dev.hornbook.ide.session.Scratch;
import dev.hornbook.ide.session.TopLevel;
import dev.hornbook.ide.shell.Background;
import dev.hornbook.ide.shell.Dialogs;
import dev.hornbook.ide.shell.Notices;
import dev.hornbook.ide.workspace.Workspace;
import dev.hornbook.project.files.StateFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import javafx.animation.Animation;
import javafx.animation.KeyFrame;
import javafx.animation.Timeline;
import javafx.application.Platform;
import javafx.beans.binding.Bindings;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.util.Duration;
import org.jspecify.annotations.Nullable;

/** The view model of the Console: it hands the user's wishes to a {@link TopLevel}, and keeps what there is to show. */
public final class ConsoleModel implements AutoCloseable {
    private static final Set<String> ENDING_TRACE = Set.of("notrace.", "nodebug.");

    private final Workspace workspace;
    private final CurrentProgram program;
    private final ObservableValue<StateFile> stored;
    private final Problems problems;
    private final Notices notices;
    private final ConsoleText output = new ConsoleText();
    private final QueryHistory history = new QueryHistory();
    private final Reporter reporter;
    private final Narrator narrator;
    private final TopLevel topLevel;
    private final ObjectProperty<TopLevel.State> state = new SimpleObjectProperty<>(TopLevel.State.READY);
    private final ObjectProperty<@Nullable Question> question = new SimpleObjectProperty<>();
    private final StringProperty latestQuery = new SimpleStringProperty("");
    private final BooleanProperty answered = new SimpleBooleanProperty();
    private final BooleanProperty tracing = new SimpleBooleanProperty();
    private final BooleanProperty stoppable = new SimpleBooleanProperty();
    private final Timeline threadWatch = new Timeline(new KeyFrame(Duration.millis(250), tick -> updateStoppable()));
    private final BooleanProperty outdated = new SimpleBooleanProperty();
    private volatile Function<String, Optional<Runnable>> help = text -> Optional.empty();
    private boolean typedQuery;
    private Runnable showProblems = () -> {};

    /** {@code writing} is a thread for writing out long answers. */
    public ConsoleModel(
            Workspace workspace,
            CurrentProgram program,
            ObservableValue<StateFile> stored,
            Problems problems,
            Notices notices,
            Background writing) {
        this.notices = notices;
        this.workspace = workspace;
        this.program = program;
        this.stored = stored;
        this.problems = problems;
        reporter = new Reporter(output, workspace, writing, new AnswerRows(), text -> help.apply(text));
        narrator = new WindowNarrator(reporter);
        topLevel = new TopLevel(Platform::runLater, narrator);
        stored.addListener((property, before, now) -> {
            history.restore(now == null ? List.of() : now.list("history"));
            tracing.set(false);
            typedQuery = false;
            latestQuery.set("");
            problems.replace(Problems.Origin.LOADING, List.of());
            topLevel.reset(() -> {});
        });
        program.onEdit(() -> {
            topLevel.noteEdit();
            if (!outdated.get()) {
                outdated.set(true);
                problems.replace(Problems.Origin.LOADING, List.of());
            }
        });
    }

    public ObservableValue<TopLevel.State> state() {
        return state;
    }

    /** Whether a query is open, or a thread that one started still runs. */
    public ObservableValue<Boolean> stoppable() {
        return stoppable;
    }

    /** Whether the text on screen has changed since the engine loaded it. */
    public ObservableValue<Boolean> outdated() {
        return outdated;
    }

    /** A sentence about the engine's state, for the status bar. */
    public static String advice(TopLevel.State state) {
        return switch (state) {
            case READY -> "Ready";
            case RUNNING -> "Running";
            case MORE -> "There may be more answers: ; shows the next, Enter ends the query";
            case READING -> "The program is waiting for what you type in the Console";
        };
    }

    /** The latest query in this project, with its full stop; empty before the first. */
    public ObservableValue<String> latestQuery() {
        return latestQuery;
    }

    /** Whether that query has given an answer, and is not running. */
    public ObservableValue<Boolean> answered() {
        return answered;
    }

    /** Its first answers, each on one line. */
    public List<String> answerTexts() {
        return List.copyOf(narrator.answerTexts);
    }

    /** Adds a link below each query that fails, and if {@code afterError} also below one that raises an error. */
    public void offerAfterFailure(String title, Runnable click, boolean afterError) {
        narrator.offers.add(new Narrator.Offer(title, click, afterError));
    }

    public void observe(Observer debugger) {
        narrator.observer = debugger;
    }

    /** Stops what is running, loads the program afresh, and starts a goal, which may be empty. */
    public void run(String goal) {
        boolean traced = tracing.get();
        run(goal, true, () -> narrator.observer.running(false, traced));
    }

    /** Like {@link #run(String)}, or like a typed query unless {@code afresh}. {@code prepare} runs just before the goal. */
    public void run(String goal, boolean afresh, Runnable prepare) {
        String query = read(goal).text();
        if (!afresh && !query.isEmpty()) {
            typedQuery = true;
            remember(query);
        }
        noteStop();
        program.plan().ifPresent(plan -> topLevel.run(plan, query, afresh, prepare));
    }

    /** Puts an example in the program's place, until the next query that the user asks. */
    public void run(Scratch example, Runnable prepare) {
        noteStop();
        topLevel.run(example, file -> Platform.runLater(() -> workspace.showScratch(file, example.text())), prepare);
    }

    /** See {@link TopLevel#replay}. */
    public void replay(String query, boolean further, Runnable prepare, Runnable then) {
        noteStop();
        program.plan().ifPresent(plan -> topLevel.replay(plan, query, further, prepare, then));
    }

    /** Prints a line from any thread. */
    public void note(String line) {
        output.line(Kind.NOTE, line);
    }

    /** Prints a line of a trace from any thread. A click on its port or on its place runs {@code show}. */
    public void trace(TraceLine line, Runnable show) {
        Runnable click = narrator.aboutThisQuery(show);
        output.freshLine();
        output.print(Kind.NOTE, line.indentation());
        output.print(
                new ConsoleText.Style(
                        line.port() == Port.FAIL || line.port() == Port.EXCEPTION
                                ? Kind.TROUBLE
                                : line.port() == Port.EXIT
                                        ? Kind.TYPED
                                        : line.port() == Port.REDO ? Kind.WARNING : Kind.QUERY,
                        click),
                line.portName());
        output.print(Kind.NOTE, ": (" + line.depth() + ") ");
        output.print(Kind.PRINTED, line.goal());
        if (!line.span().source().name().equals("query")) {
            output.print(Kind.NOTE, "   ");
            output.print(
                    new ConsoleText.Style(Kind.NOTE, click), workspace.names().label(line.span()));
        }
        output.freshLine();
    }

    /** Ends the query, whether it runs, waits for input or stands at an answer. */
    public void stop() {
        noteStop();
        topLevel.stop();
    }

    /** Forgets all that queries have done. */
    public void reset() {
        noteStop();
        tracing.set(false);
        topLevel.reset(() -> note("% The engine was reset."));
    }

    /** Asks for the next answer, or for all that are left. */
    public void next(boolean all) {
        topLevel.next(all);
    }

    /** {@code pages} finds, on any thread, what opens the manual at the subject of a message. */
    public void linkTo(Function<String, Optional<Runnable>> pages, Runnable problemsPane) {
        help = pages;
        showProblems = problemsPane;
    }

    /** Whether the user has typed a query in this project. */
    boolean hasTypedQuery() {
        return typedQuery;
    }

    /** What stands before the input. */
    ObservableValue<String> prompt() {
        return Bindings.createStringBinding(
                () -> state.get() == TopLevel.State.READING ? "|:" : tracing.get() ? "[trace] ?-" : "?-",
                state,
                tracing);
    }

    /** Whether Enter should hand this text over, and not start another line. */
    boolean isComplete(String typed) {
        return state.get() == TopLevel.State.READING
                || typed.isBlank()
                || read(typed).isComplete();
    }

    /** Takes a query, or a line for the program. Returns false if neither is wanted now. */
    boolean enter(String typed) {
        String query = read(typed).text();
        if (narrator.observer.isPaused() && !query.isEmpty()) {
            history.add(query);
            output.line(Kind.QUERY, "?- " + query);
            narrator.observer.evaluate(query);
        } else if (state.get() == TopLevel.State.RUNNING) {
            return false;
        } else if (state.get() == TopLevel.State.READING) {
            Question asked = question.get();
            if (asked != null) {
                output.freshLine();
                output.print(Kind.PRINTED, asked.text() + " ");
            }
            output.print(Kind.TYPED, typed + "\n");
            topLevel.type(typed);
        } else if (query.isEmpty()) {
            noteStop();
            topLevel.endQuery();
        } else if (query.equals("trace.") || (tracing.get() && ENDING_TRACE.contains(query))) {
            switchTrace(query);
        } else {
            boolean traced = tracing.get();
            run(query, false, () -> narrator.observer.running(true, traced));
        }
        return true;
    }

    void endInput() {
        if (state.get() == TopLevel.State.READING) {
            output.freshLine();
            topLevel.type(null);
        }
    }

    ObservableValue<@Nullable Question> question() {
        return question;
    }

    AnswerRows answers() {
        return reporter.answers();
    }

    ConsoleText output() {
        return output;
    }

    QueryHistory history() {
        return history;
    }

    private void switchTrace(String query) {
        remember(query);
        tracing.set(query.equals("trace."));
        boolean on = tracing.get();
        topLevel.afterQuery(() -> {
            output.line(Kind.QUERY, "?- " + query);
            output.line(Kind.ANSWER, "true.");
            if (on) {
                note("% Queries now list their steps, until you enter notrace. Click a step to see it in the source.");
            }
        });
    }

    private void remember(String query) {
        history.add(query);
        Optional.ofNullable(stored.getValue()).ifPresent(file -> file.putList("history", history.all()));
    }

    /** Threads end without telling the top level, so it is asked again for as long as they outlast their query. */
    private void updateStoppable() {
        boolean ready = state.get() == TopLevel.State.READY;
        stoppable.set(!ready || topLevel.hasThreads());
        if (ready && stoppable.get()) {
            threadWatch.setCycleCount(Animation.INDEFINITE);
            threadWatch.play();
        } else {
            threadWatch.stop();
        }
    }

    private void noteStop() {
        narrator.stoppedAtPause = narrator.observer.isPaused();
    }

    private QueryText read(String typed) {
        return new QueryText(typed, program.dialect());
    }

    @Override
    public void close() {
        threadWatch.stop();
        topLevel.close();
    }

    private final class WindowNarrator extends Narrator {
        WindowNarrator(Reporter reporter) {
            super(reporter);
        }

        @Override
        public void stateChanged(TopLevel.State now) {
            state.set(now);
            updateStoppable();
            answered.set((now == TopLevel.State.READY || now == TopLevel.State.MORE)
                    && !latestQuery.get().isEmpty()
                    && !answerTexts.isEmpty());
        }

        @Override
        public void asked(String query) {
            super.asked(query);
            Platform.runLater(() -> latestQuery.set(query));
        }

        @Override
        public void questioned(@Nullable Question asked) {
            question.set(asked);
        }

        @Override
        public void loading(List<Path> files) {
            Platform.runLater(() -> outdated.set(topLevel.isEdited()));
            super.loading(files);
        }

        @Override
        public void loaded(List<Path> files, List<Message> messages) {
            super.loaded(files, messages);
            Platform.runLater(() -> {
                if (!outdated.get()) {
                    problems.replace(Problems.Origin.LOADING, Problem.placed(messages));
                }
            });
        }

        @Override
        @SuppressWarnings("FutureReturnValueIgnored") // The reply never fails.
        public void askToRepeat(String effect, CompletableFuture<Boolean> reply) {
            String text = "To show the run, Hornbook repeats it. It would " + effect
                    + " again, and repeat any later effect outside the engine.";
            notices.offer(
                    text,
                    new Dialogs.Choice("Repeat", () -> reply.complete(true)),
                    new Dialogs.Choice("Stop Before That", () -> reply.complete(false)));
            reply.thenRun(() -> Platform.runLater(() -> notices.withdraw(text)));
        }

        @Override
        void showProblems() {
            showProblems.run();
        }
    }
}
