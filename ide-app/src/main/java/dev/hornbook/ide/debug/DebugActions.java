package dev.hornbook.ide.debug;

import dev.hornbook.debugger.Breakpoint;
import dev.hornbook.debugger.Debugger;
import dev.hornbook.debugger.Snapshot;
import dev.hornbook.debugger.Step;
import dev.hornbook.engine.term.Span;
import dev.hornbook.ide.console.ConsolePane;
import dev.hornbook.ide.console.Observer;
import dev.hornbook.ide.editor.Editor;
import dev.hornbook.ide.editor.Editors;
import dev.hornbook.ide.editor.Typing;
import dev.hornbook.ide.session.TopLevel;
import dev.hornbook.ide.shell.Action;
import dev.hornbook.ide.shell.Actions;
import dev.hornbook.ide.shell.Banner;
import dev.hornbook.ide.shell.Controls;
import dev.hornbook.ide.shell.Dialogs;
import dev.hornbook.ide.shell.Dock;
import dev.hornbook.ide.shell.Shell;
import dev.hornbook.ide.workspace.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import javafx.beans.InvalidationListener;
import javafx.beans.binding.Bindings;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Orientation;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Separator;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.feather.Feather;

/** The debugger's commands, and the joining of its panes to the window. */
public final class DebugActions {
    private static final long TYPING_PAUSE = TimeUnit.SECONDS.toNanos(1);

    private final DebuggerModel debugging;
    private final Shell shell;
    private final Workspace workspace;
    private final Editors editors;
    private final Dock dock;
    private final List<Button> steps = new ArrayList<>();

    /** A breakpoint that is hit while the user types must not move the caret. */
    private long lastTyped = System.nanoTime() - TYPING_PAUSE;

    public DebugActions(DebuggerModel debugging, Shell shell, Workspace workspace, Editors editors, Dock dock) {
        this.debugging = debugging;
        this.shell = shell;
        this.workspace = workspace;
        this.editors = editors;
        this.dock = dock;
    }

    /** Takes the goal that the user chose in the tool bar, if any, and the text typed in the console, and returns the Debug button. */
    public Node install(Supplier<String> goal, Supplier<String> typed) {
        Action debug = add(1, "start", "Debug", () -> {
                    dock.show(ConsolePane.ID);
                    debugging.debugGoalOrLastQuery(goal.get());
                })
                .keys("F4")
                .icon(Feather.CROSSHAIR);
        add(1, "query", "Debug the Console's Query", () -> {
                    String text = typed.get();
                    debug(text.isBlank() ? debugging.lastQuery() : text, false);
                })
                .keys("Shift+F4");
        TreeModel trees = new TreeModel(debugging);
        ProfileModel profile = new ProfileModel(debugging);
        WhyModel why = new WhyModel(debugging, workspace);
        question("whyFalse", "Why False?", () -> debugging.explain(Observer.Doubt.WHY_FALSE));
        question("whyEndless", "Why Does It Not Stop?", () -> debugging.explain(Observer.Doubt.WHY_ENDLESS));
        question("searchTree", "Draw the Search Tree", inPane(TreePane.ID, trees::search));
        question("proofTree", "Draw the Proof Tree", inPane(TreePane.ID, trees::prove));
        question("profile", "Profile the Last Query", inPane(ProfilePane.ID, profile::measure));
        defineSteps();
        BreakpointsPane breakpoints = new BreakpointsPane(debugging.breakpoints, shell, workspace);
        add(
                        5,
                        "line",
                        "Toggle Breakpoint",
                        () -> editors.withActive(editor -> debugging.breakpoints.toggle(caretLine(editor))))
                .keys("F9");
        add(
                        5,
                        "goal",
                        "Toggle Breakpoint on This Goal",
                        () -> editors.withActive(editor -> SourceMarks.wordAt(
                                        editor, editor.area().getCaretPosition())
                                .ifPresent(word -> debugging.breakpoints.toggle(new Breakpoint.Goal(
                                        editor.document().path().toString(), word.getStart())))))
                .keys("Shift+F9");
        add(5, "libraries", "Toggle Stepping into Libraries", debugging::toggleLibraries);
        add(5, "recording", "Toggle Recording Every Step of Long Runs", debugging::toggleRecording);
        dock.add(new DebuggerPane(debugging, workspace).pane(), shell.actions());
        dock.add(breakpoints.pane(), shell.actions());
        dock.add(new WhyPane(why, dock).pane(), shell.actions());
        dock.add(new TreePane(trees, shell, workspace, dock).pane(), shell.actions());
        dock.add(new ProfilePane(profile, editors, workspace).pane(), shell.actions());
        editors.install(editor -> ValueHover.install(editor, debugging, shell.overlay()));
        editors.install(editor -> new SourceMarks(editor, debugging, breakpoints::edit, () -> editors.isFirst(editor)));
        debugging.breakpoints.all.addListener((InvalidationListener)
                change -> editors.all().forEach(editor -> SourceMarks.paintBreakpoints(editor, debugging)));
        debugging.frame.addListener((property, before, now) -> {
            if (now != null) {
                dock.show(DebuggerPane.ID);
                if (hasFile(now.span()) && System.nanoTime() - lastTyped > TYPING_PAUSE) {
                    workspace.follow(now.span());
                }
            }
            editors.all().forEach(editor -> SourceMarks.paint(editor, debugging));
        });
        followInEditors(why);
        return Controls.button(debug);
    }

    private void followInEditors(WhyModel why) {
        Action restart = add(1, "restart", "Restart with the New Code", debugging::restart)
                .when(debugging.pausedInOldCode());
        editors.setBanner(Controls.shownWhen(
                restart.enabled(),
                new Banner(
                        "You have edited the program, but the old code is still running.",
                        new Dialogs.Choice(restart.title(), restart::run))));
        editors.install(editor -> editor.area()
                .addEventFilter(
                        KeyEvent.KEY_TYPED, key -> lastTyped = Typing.isText(key) ? System.nanoTime() : lastTyped));
        // What the user starts by a command, they want to see.
        debugging.console.state().addListener((property, before, now) -> lastTyped = System.nanoTime() - TYPING_PAUSE);
        InvalidationListener values = change -> editors.all().forEach(editor -> InlineValues.paint(editor, debugging));
        debugging.variables.addListener(values);
        debugging.console.outdated().addListener((property, before, now) -> values.invalidated(property));
        why.idle.addListener(
                (property, before, now) -> editors.all().forEach(editor -> SourceMarks.paintIdle(editor, now)));
        editors.install(editor -> {
            InlineValues.paint(editor, debugging);
            SourceMarks.paintIdle(editor, why.idle.get());
        });
    }

    /** The step buttons, which show while there is a debug run to go through. */
    public Node stepButtons() {
        HBox bar = new HBox(new Separator(Orientation.VERTICAL));
        bar.getChildren().addAll(steps);
        bar.setAlignment(Pos.CENTER_LEFT);
        bar.visibleProperty().bind(debugging.recorded);
        bar.managedProperty().bind(debugging.recorded);
        return bar;
    }

    /** The query has no file, and a tab for it would only hide the program. */
    static boolean hasFile(Span span) {
        return !span.source().name().equals("query");
    }

    private void debug(String goal, boolean afresh) {
        dock.show(ConsolePane.ID);
        debugging.debug(goal, afresh);
    }

    /** A command that runs the last query again. */
    private void question(String id, String title, Runnable effect) {
        shell.actions().add(Actions.Menu.RUN, 4, "debug." + id, title, effect).when(debugging.query.isNotEmpty());
    }

    private Runnable inPane(String pane, Runnable effect) {
        return () -> {
            dock.focus(pane);
            effect.run();
        };
    }

    private void defineSteps() {
        ObservableValue<Boolean> shown = debugging.moment.isNotNull();
        ObservableValue<Boolean> live = debugging.moment.map(Snapshot::live).orElse(false);
        ObservableValue<TopLevel.State> state = debugging.console.state();
        ObservableValue<Boolean> running = Bindings.createBooleanBinding(
                () -> state.getValue() == TopLevel.State.RUNNING && debugging.moment.get() == null,
                state,
                debugging.moment);
        step("continue", "Continue", Feather.PLAY, shown, () -> debugging.step(Step.CONTINUE))
                .keys("F8");
        step("pause", "Pause", Feather.PAUSE, running, () -> debugging.command(Debugger::pause));
        step("into", "Step Into", Feather.CORNER_RIGHT_DOWN, shown, () -> debugging.step(Step.INTO))
                .keys("F7");
        step("over", "Step Over", Feather.SKIP_FORWARD, shown, () -> debugging.step(Step.OVER))
                .keys("Shortcut+F7");
        step("out", "Step Out", Feather.CORNER_LEFT_UP, shown, () -> debugging.step(Step.OUT))
                .keys("Shortcut+Shift+F7");
        step(
                        "back",
                        "Step Back",
                        Feather.SKIP_BACK,
                        debugging.recorded,
                        () -> debugging.command(it -> it.stepBack(Step.INTO)))
                .keys("Shift+F7");
        step(
                        "rewind",
                        "Run Back",
                        Feather.REWIND,
                        debugging.recorded,
                        () -> debugging.command(it -> it.stepBack(Step.CONTINUE)))
                .keys("Shift+F8");
        step(
                        "cursor",
                        "Run to Cursor",
                        Feather.LOG_IN,
                        shown,
                        () -> editors.withActive(editor -> debugging.command(it -> it.runTo(caretLine(editor)))))
                .keys("Shortcut+F8");
        step(
                "retry",
                "Retry the Goal",
                Feather.REPEAT,
                live,
                () -> debugging.inFrame((it, time, row) -> it.retry(row), this::jumped));
        step(
                "fail",
                "Fail the Goal",
                Feather.X,
                live,
                () -> debugging.inFrame((it, time, row) -> it.fail(row), this::jumped));
    }

    private void jumped(boolean done) {
        if (!done) {
            debugging.console.note("% That call is over.");
        }
    }

    private Action step(String id, String title, Ikon icon, ObservableValue<Boolean> when, Runnable effect) {
        Action action = shell.actions()
                .add(Actions.Menu.DEBUG, 3, "debug." + id, title, effect)
                .icon(icon)
                .when(when);
        steps.add(Controls.iconButton(action));
        return action;
    }

    private Action add(int group, String id, String title, Runnable effect) {
        return shell.actions()
                .add(Actions.Menu.DEBUG, group, "debug." + id, title, effect)
                .when(workspace.root().isNotNull());
    }

    private static Breakpoint.Line caretLine(Editor editor) {
        return new Breakpoint.Line(
                editor.document().path().toString(), editor.area().getCurrentParagraph() + 1);
    }
}
