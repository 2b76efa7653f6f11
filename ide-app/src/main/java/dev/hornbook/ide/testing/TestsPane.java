package dev.hornbook.ide.testing;

import dev.hornbook.engine.syntax.Quoting;
import dev.hornbook.engine.term.Span;
import dev.hornbook.ide.shell.Actions;
import dev.hornbook.ide.shell.Background;
import dev.hornbook.ide.shell.Controls;
import dev.hornbook.ide.shell.Dock;
import dev.hornbook.ide.shell.Shell;
import dev.hornbook.ide.workspace.Workspace;
import dev.hornbook.project.Project;
import dev.hornbook.project.testing.TestCase;
import dev.hornbook.project.testing.TestResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javafx.animation.Animation;
import javafx.animation.KeyFrame;
import javafx.animation.Timeline;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.TextArea;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.util.Duration;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The Tests pane: runs the project's plunit tests on the text on screen. Each result leads to its test. */
public final class TestsPane implements AutoCloseable {
    public static final String ID = "tests";

    private final ListView<TestRow> list = new ListView<>();
    private final TextArea printed = new TextArea();
    private final Label summary = Controls.label("", "detail");
    private final HBox tools = new HBox();
    private final BorderPane view = new BorderPane(list);
    private final ObjectProperty<TestRun> running = new SimpleObjectProperty<>();
    private final Queue<TestResult> arrived = new ConcurrentLinkedQueue<>();
    private final Timeline watching = new Timeline(new KeyFrame(Duration.millis(100), event -> watch()));
    private final Workspace workspace;
    private final ObservableValue<Project> project;
    private final Background thread;
    private List<TestCase> listed = List.of();
    private boolean stopping;
    private int insertAt;

    public TestsPane(Workspace workspace, ObservableValue<Project> project, Shell shell) {
        this.workspace = workspace;
        this.project = project;
        thread = new Background("tests", shell.dialogs()::error);
        watching.setCycleCount(Animation.INDEFINITE);
        list.setId("test-list");
        list.setPlaceholder(Controls.label(
                "Run Tests runs what stands between begin_tests and end_tests, in your program and its .plt files.",
                "hint"));
        Controls.choosable(
                list,
                (cell, result) -> {
                    cell.setGraphic(row(result));
                    cell.setTooltip(result.message().isEmpty() ? null : new Tooltip(result.message()));
                },
                result -> Optional.ofNullable(result.test().span()).ifPresent(workspace::goTo));
        tools.getStyleClass().add("tools");
        view.setTop(tools);
        printed.setId("test-output");
        printed.setEditable(false);
        printed.setAccessibleText("What the test printed");
        printed.styleProperty().bind(shell.appearance().codeStyle());
        printed.prefWidthProperty().bind(view.widthProperty().multiply(0.4));
        list.getSelectionModel().selectedItemProperty().addListener((property, before, now) -> {
            printed.setText(now == null ? "" : now.printed());
            view.setRight(printed.getLength() == 0 ? null : printed);
        });
        workspace.root().addListener((property, before, now) -> {
            stopping = true;
            arrived.clear();
            list.getItems().clear();
            listed = List.of();
            insertAt = 0;
            summary.setText("");
        });
    }

    public Dock.Pane pane() {
        return new Dock.Pane(ID, "Tests", Dock.Side.BOTTOM, view, list::requestFocus);
    }

    /** Lists the tests that stand in the text, whether or not they have run. */
    public void list(List<TestCase> tests) {
        if (running.get() == null) {
            List<TestRow> rows = TestRow.merge(list.getItems(), listed, tests);
            int selected = list.getSelectionModel().getSelectedIndex();
            listed = tests;
            if (!rows.equals(list.getItems())) {
                list.getItems().setAll(rows);
                list.getSelectionModel().select(Math.min(selected, rows.size() - 1));
            }
        }
    }

    /** Adds the commands. {@code debug} starts a goal in the debugger. */
    public void define(Actions actions, Dock dock, Consumer<String> debug) {
        ObservableValue<Boolean> chosen = running.isNull()
                .and(list.getSelectionModel().selectedItemProperty().isNotNull());
        Stream.of(
                        actions.add(Actions.Menu.RUN, 7, "tests.all", "Run Tests", () -> {
                                    dock.show(ID);
                                    start(null);
                                })
                                .keys("Shortcut+F6")
                                .icon(Feather.CHECK_SQUARE)
                                .when(running.isNull().and(workspace.root().isNotNull())),
                        actions.add(Actions.Menu.RUN, 7, "tests.one", "Run This Test", () -> start(selected()))
                                .icon(Feather.PLAY)
                                .when(chosen),
                        actions.add(
                                        Actions.Menu.RUN,
                                        7,
                                        "tests.debug",
                                        "Debug This Test",
                                        () -> debug.accept(goal(selected())))
                                .icon(Feather.CROSSHAIR)
                                .when(chosen),
                        actions.add("tests.stop", "Stop Tests", () -> stopping = true)
                                .icon(Feather.SQUARE)
                                .when(running.isNotNull()))
                .forEach(action -> tools.getChildren().add(Controls.button(action)));
        tools.getChildren().add(summary);
    }

    /** A name that is no atom, such as {@code sum(2)}, is taken as the clause spells it. */
    private static String goal(TestCase test) {
        Span clause = test.span();
        boolean bare = clause != null && clause.text().startsWith("test(" + test.name());
        return "run_tests(" + Quoting.atom(test.unit()) + ":(" + (bare ? test.name() : Quoting.atom(test.name()))
                + "))";
    }

    private TestCase selected() {
        return list.getSelectionModel().getSelectedItem().test();
    }

    private void start(@Nullable TestCase only) {
        Project current = project.getValue();
        if (current == null) {
            return;
        }
        Predicate<TestRow> stale = result -> only == null
                || (result.test().unit().equals(only.unit())
                        && result.test().name().equals(only.name()));
        insertAt = (int) list.getItems().stream().takeWhile(stale.negate()).count();
        int first = insertAt;
        list.getItems().removeIf(stale);
        TestRun run = new TestRun(current, workspace.texts());
        running.set(run);
        stopping = false;
        summary.setText("Running…");
        watching.play();
        Consumer<String> finish = trouble -> {
            watching.stop();
            running.set(null);
            if (current.root().equals(workspace.root().get())) {
                watch();
                summary.setText((counts() + " " + trouble).strip());
                list(listed);
                select(only == null ? firstFailure() : first);
            }
            arrived.clear();
        };
        thread.get(() -> run.run(only, arrived::add), finish, finish);
    }

    private void watch() {
        TestRun run = running.get();
        if (stopping && run != null) {
            run.stop();
            return;
        }
        List<TestRow> batch = new ArrayList<>();
        for (TestResult next = arrived.poll(); next != null; next = arrived.poll()) {
            batch.add(new TestRow(next.test(), next));
        }
        list.getItems().addAll(insertAt, batch);
        insertAt += batch.size();
    }

    private int firstFailure() {
        return (int) list.getItems().stream()
                .takeWhile(result -> !result.is(TestResult.Status.FAILED))
                .count();
    }

    private void select(int index) {
        if (index < list.getItems().size()) {
            list.getSelectionModel().select(index);
            list.scrollTo(Math.max(0, index - 2));
        }
    }

    private String counts() {
        List<String> parts = new ArrayList<>();
        for (TestResult.Status status : TestResult.Status.values()) {
            long count =
                    list.getItems().stream().filter(result -> result.is(status)).count();
            if (count > 0) {
                parts.add(count + " " + status.name().toLowerCase(Locale.ROOT));
            }
        }
        return parts.isEmpty() ? "No test ran." : String.join(", ", parts) + ".";
    }

    private static Node row(TestRow result) {
        Node icon;
        if (result.is(TestResult.Status.PASSED)) {
            icon = Controls.icon(Feather.CHECK_CIRCLE, "passed-icon");
        } else if (result.is(TestResult.Status.FAILED)) {
            icon = Controls.icon(Feather.X_CIRCLE, "error-icon");
        } else {
            icon = Controls.icon(result.result() == null ? Feather.CIRCLE : Feather.MINUS_CIRCLE, "file-icon");
        }
        HBox row = new HBox(
                icon,
                Controls.row(TestRow.title(result.test()), result.message().replaceAll("\\s+", " ")));
        row.getStyleClass().add("row");
        return row;
    }

    @Override
    public void close() {
        watching.stop();
        Optional.ofNullable(running.get()).ifPresent(TestRun::stop);
        thread.close();
    }
}
