package dev.hornbook.ide.console;

import dev.hornbook.engine.PrologException;
import dev.hornbook.engine.term.Dialect;
import dev.hornbook.engine.term.Question;
import dev.hornbook.ide.console.Output.Kind;
import dev.hornbook.ide.problems.Problem;
import dev.hornbook.ide.problems.Problems;
import dev.hornbook.ide.shell.Background;
import dev.hornbook.ide.workspace.Document;
import dev.hornbook.ide.workspace.Scratch;
import dev.hornbook.ide.workspace.Workspace;
import dev.hornbook.project.Project;
import dev.hornbook.project.files.StateFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Predicate;
import javafx.animation.Animation;
import javafx.animation.KeyFrame;
import javafx.animation.Timeline;
import javafx.application.Platform;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.collections.ListChangeListener;
import javafx.util.Duration;

/** The view model of the console: takes the user's wishes on the window's thread, and has another carry them out. */
public final class Console implements AutoCloseable {
    /** What the engine is doing, with a sentence for the status bar. */
    public enum State {
        READY("Ready"),
        RUNNING("Running"),
        MORE("There may be more answers: ; shows the next, Enter ends the query"),
        READING("The program is waiting for what you type in the Console");

        private final String advice;

        State(String advice) {
            this.advice = advice;
        }

        public String advice() {
            return advice;
        }
    }

    private final Workspace workspace;
    private final ObservableValue<Project> project;
    private final ObservableValue<StateFile> stored;
    private final Problems problems;
    private final Output output = new Output();
    private final History history = new History();
    private final Background worker = new Background("console", reason -> output.line(Kind.TROUBLE, reason));
    private final Reporter reporter;
    private final ObjectProperty<State> state = new SimpleObjectProperty<>(State.READY);
    private final Keyboard keyboard = new Keyboard(() -> Platform.runLater(() -> state.set(State.READING)));

    private final ProgramSlot program = new ProgramSlot(this::newProgram);

    /** Stop is repeated, since the first may come just before the engine starts. */
    private final Timeline insisting = new Timeline(new KeyFrame(Duration.millis(50), event -> program.stop()));

    private Runnable afterStop = () -> {};
    private volatile Function<String, Optional<Runnable>> help = text -> Optional.empty();
    private volatile Observer observer = new Observer() {};
    private boolean edited;
    private boolean showingExample;
    private volatile boolean stopping;
    private volatile boolean stoppedAtPause;
    /** Whether the latest query used up the room for clauses or atoms, so that it cannot run again in this engine. */
    private volatile boolean filled;

    public Console(
            Workspace workspace,
            ObservableValue<Project> project,
            ObservableValue<StateFile> stored,
            Problems problems,
            Background writing) {
        this.workspace = workspace;
        this.project = project;
        this.stored = stored;
        this.problems = problems;
        reporter = new Reporter(output, workspace::goTo, writing, new Answers(), text -> help.apply(text));
        insisting.setCycleCount(Animation.INDEFINITE);
        project.addListener((property, before, now) -> noteEdit());
        stored.addListener((property, before, now) -> {
            history.restore(now == null ? List.of() : now.list("history"));
            whenIdle(() -> worker.run(program::unload));
        });
        workspace.onDiskChange(paths -> {
            if (paths.stream()
                    .anyMatch(path ->
                            Project.isSource(path) && workspace.find(path).isEmpty())) {
                noteEdit();
            }
        });
        workspace.documents().addListener((ListChangeListener<Document>) change -> {
            while (change.next()) {
                change.getAddedSubList().stream().filter(Document::isProlog).forEach(each -> each.text()
                        .addListener((property, before, now) -> noteEdit()));
                if (change.getRemoved().stream().anyMatch(each -> each.changed().get())) {
                    noteEdit();
                }
            }
        });
    }

    public ObservableValue<State> state() {
        return state;
    }

    public void observe(Observer debugger) {
        observer = debugger;
    }

    /** Like {@link #run}, or like a typed query unless {@code afresh}. {@code prepare} runs just before the goal. */
    public void run(String goal, boolean afresh, Runnable prepare) {
        String query = new QueryText(goal, dialect()).text();
        if (!afresh && !query.isEmpty()) {
            history.add(query);
        }
        whenIdle(() -> start(query, afresh, prepare));
    }

    /** Puts an example in the project's place, until the next query that the user asks. */
    public void run(Scratch example, Runnable prepare) {
        whenIdle(() -> {
            edited = true;
            showingExample = true;
            work(() -> {
                Program running = program.load(
                        example, file -> Platform.runLater(() -> workspace.showScratch(file, example.text())));
                return !stopping && ask(running, example.query(), prepare);
            });
        });
    }

    /** Runs a query again on the present text, with its output muted and its input repeated. The two steps around it run on the console's own thread. */
    public void replay(String query, int answers, Runnable prepare, Runnable then) {
        Predicate<Program> again = running -> {
            keyboard.rewind();
            prepare.run();
            running.replay(query, answers);
            then.run();
            return false;
        };
        whenIdle(() -> {
            if (showingExample || (!edited && !filled && program.get().isPresent())) {
                resume(again);
            } else {
                withProject(query, true, running -> {
                    filled = false;
                    observer.asked(query);
                    return again.test(running);
                });
            }
        });
    }

    /** Prints a line from any thread. */
    public void note(String line) {
        output.line(Kind.NOTE, line);
    }

    /** Stops what is running, loads the project afresh, and starts a goal, which may be empty. */
    public void run(String goal) {
        run(goal, true, () -> {});
    }

    /** Ends the query, whether it runs, waits for input or stands at an answer. */
    public void stop() {
        afterStop = () -> {};
        if (state.get() == State.MORE) {
            resume(running -> {
                running.endQuery();
                return false;
            });
        } else if (state.get() != State.READY) {
            stoppedAtPause = observer.isPaused();
            stopping = true;
            program.stop();
            insisting.play();
        }
    }

    /** Forgets all that queries have done. */
    public void reset() {
        whenIdle(() -> work(() -> {
            program.unload();
            output.line(Kind.NOTE, "% The engine was reset.");
            return false;
        }));
    }

    /** Asks for the next answer, or for all that are left. */
    public void next(boolean all) {
        if (state.get() == State.MORE) {
            output.print(Kind.ANSWER, " ;\n");
            resume(running -> running.answer(all));
        }
    }

    /** Whether Enter should hand this text over, and not start another line. */
    boolean isComplete(String typed) {
        return state.get() == State.READING || typed.isBlank() || new QueryText(typed, dialect()).isComplete();
    }

    /** Takes a query, or a line for the program. Returns false if neither is wanted now. */
    boolean enter(String typed) {
        String query = new QueryText(typed, dialect()).text();
        if (observer.isPaused() && !query.isEmpty()) {
            history.add(query);
            output.line(Kind.QUERY, "?- " + query);
            observer.evaluate(query);
        } else if (state.get() == State.RUNNING) {
            return false;
        } else if (state.get() == State.READING) {
            Question asked = keyboard.question.get();
            if (asked != null) {
                output.freshLine();
                output.print(Kind.PRINTED, asked.text() + " ");
            }
            output.print(Kind.TYPED, typed + "\n");
            state.set(State.RUNNING);
            keyboard.type(typed);
        } else if (query.isEmpty()) {
            stop();
        } else {
            history.add(query);
            Optional.ofNullable(stored.getValue()).ifPresent(file -> file.putList("history", history.all()));
            whenIdle(() -> start(query, false, () -> {}));
        }
        return true;
    }

    void endInput() {
        if (state.get() == State.READING) {
            output.freshLine();
            state.set(State.RUNNING);
            keyboard.end();
        }
    }

    /** {@code pages} finds, on any thread, what opens the manual at the subject of a message. */
    public void linkMessagesTo(Function<String, Optional<Runnable>> pages) {
        help = pages;
    }

    ObservableValue<Question> question() {
        return keyboard.question;
    }

    Answers answers() {
        return reporter.answers();
    }

    Output output() {
        return output;
    }

    History history() {
        return history;
    }

    private Program newProgram(Project of) {
        Program made = new Program(of, reporter, keyboard, () -> stopping);
        observer.created(made.engine());
        return made;
    }

    private void start(String query, boolean afresh, Runnable prepare) {
        withProject(query, afresh, running -> {
            if (!query.isEmpty()) {
                return ask(running, query, prepare);
            }
            if (running.engine().hasMainGoal()) {
                prepare.run();
            }
            running.runMainGoal();
            return false;
        });
    }

    /** Has the worker load what a query needs, unless that is loaded, and then take a step. */
    private void withProject(String query, boolean afresh, Predicate<Program> step) {
        Project current = project.getValue();
        if (current == null) {
            return;
        }
        boolean reload = afresh || edited;
        edited = false;
        showingExample = false;
        Map<Path, String> texts = workspace.texts();
        Optional<Path> inFront = Optional.ofNullable(workspace.active().get())
                .map(Document::path)
                .filter(file -> texts.containsKey(file) && Project.isSource(file) && !Project.isTest(file));
        work(() -> {
            Program running = program.load(current, texts, inFront, reload);
            if (!stopping && query.startsWith("run_tests")) {
                running.loadTests(current);
            }
            if (stopping) {
                program.unload();
                output.line(Kind.NOTE, "% Stopped.");
                return false;
            }
            return step.test(running);
        });
    }

    private boolean ask(Program running, String query, Runnable prepare) {
        output.line(Kind.QUERY, "?- " + query.replace("\n", "\n   "));
        observer.asked(query);
        keyboard.forget();
        filled = false;
        prepare.run();
        running.ask(query);
        try {
            boolean more = running.answer(false);
            if (!running.hasAnswered()) {
                link("Why false?", () -> observer.whyFalse(query));
            }
            return more;
        } catch (PrologException end) {
            boolean exhausted = end.ball().is("error", 2) && end.ball().arg(0).is("resource_error", 1);
            if (!exhausted && !(end.isStopped() && !stoppedAtPause)) {
                throw end;
            }
            filled = exhausted && !end.ball().arg(0).arg(0).is("stack", 0);
            running.report(end);
            link("Why does it not stop?", () -> observer.whyEndless(query));
            return false;
        }
    }

    private void link(String text, Runnable click) {
        output.print(new Output.Style(Kind.NOTE, click), text);
        output.freshLine();
    }

    private void resume(Predicate<Program> step) {
        work(() -> program.get().filter(step).isPresent());
    }

    /** Has the worker do a job, which says whether a query stands at an answer. */
    private void work(BooleanSupplier job) {
        state.set(State.RUNNING);
        worker.get(() -> attempt(job), this::finish, reason -> {
            output.line(Kind.TROUBLE, "The engine failed: " + reason);
            edited = true;
            finish(false);
        });
    }

    private boolean attempt(BooleanSupplier job) {
        try {
            return job.getAsBoolean();
        } catch (PrologException end) {
            Program running = program.get().orElse(null);
            if (running != null) {
                running.report(end);
                if (end.haltStatus().isPresent()) {
                    program.unload();
                }
            }
            return false;
        }
    }

    private void finish(boolean more) {
        boolean stopped = stopping;
        stopping = false;
        insisting.stop();
        keyboard.close();
        Program running = program.get().orElse(null);
        if (running != null && !edited) {
            problems.replace(Problems.Origin.LOADING, Problem.placed(running.loadMessages()));
        }
        state.set(more ? State.MORE : State.READY);
        Runnable next = afterStop;
        afterStop = () -> {};
        if (more && stopped) {
            whenIdle(next);
        } else {
            next.run();
        }
    }

    private void whenIdle(Runnable then) {
        if (state.get() == State.READY) {
            then.run();
        } else {
            stop();
            afterStop = then;
        }
    }

    private void noteEdit() {
        if (!edited) {
            edited = true;
            problems.replace(Problems.Origin.LOADING, List.of());
        }
    }

    private Dialect dialect() {
        return project.getValue() == null ? Dialect.SWI : project.getValue().dialect();
    }

    @Override
    public void close() {
        stopping = true;
        program.stop();
        insisting.stop();
        worker.run(program::unload);
        worker.close();
    }
}
