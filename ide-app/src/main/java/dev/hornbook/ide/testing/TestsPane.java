package dev.hornbook.ide.testing;

import dev.hornbook.ide.shell.Action;
import dev.hornbook.ide.shell.Actions;
import dev.hornbook.ide.shell.Controls;
import dev.hornbook.ide.shell.Dock;
import dev.hornbook.ide.shell.Shell;
import dev.hornbook.ide.workspace.Workspace;
import dev.hornbook.project.testing.TestResult;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.beans.InvalidationListener;
import javafx.beans.binding.Bindings;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.TextArea;
import javafx.scene.control.TreeItem;
import javafx.scene.control.TreeView;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import org.kordamp.ikonli.feather.Feather;

/** The Tests pane: the plunit tests as a tree by file and unit. Each leads to its clause. */
public final class TestsPane {
    public static final String ID = "tests";

    private final TreeView<TestGroup> tree = new TreeView<>(new TreeItem<>());
    private final TextArea printed = new TextArea();
    private final HBox tools = new HBox();
    private final BorderPane view = new BorderPane();
    private final Set<String> collapsed = new HashSet<>();
    private final TestsModel model;
    private final Workspace workspace;
    private String chosenKey = "";
    private boolean seekingFailure;

    public TestsPane(TestsModel model, Workspace workspace, Shell shell) {
        this.model = model;
        this.workspace = workspace;
        tree.setId("test-list");
        tree.setShowRoot(false);
        Controls.choosable(tree, TestsPane::row, this::open);
        Label hint = Controls.label(
                "Run Tests runs what stands between begin_tests and end_tests, in your program and its test files.",
                "hint");
        hint.visibleProperty().bind(Bindings.isEmpty(model.rows));
        hint.setMouseTransparent(true);
        tools.getStyleClass().add("tools");
        view.setTop(tools);
        view.setCenter(new StackPane(tree, hint));
        printed.setId("test-output");
        printed.setEditable(false);
        printed.setAccessibleText("What the test printed");
        printed.styleProperty().bind(shell.appearance().codeStyle());
        printed.prefWidthProperty().bind(view.widthProperty().multiply(0.4));
        tree.getSelectionModel().selectedItemProperty().addListener((property, before, now) -> {
            chosenKey = now == null ? chosenKey : now.getValue().key();
            printed.setText(
                    now == null || !now.getValue().isTest()
                            ? ""
                            : now.getValue().rows().get(0).printed());
            view.setRight(printed.getLength() == 0 ? null : printed);
        });
        model.rows.addListener((InvalidationListener) change -> fill());
        model.running.addListener((property, before, now) -> {
            if (now == null && seekingFailure) {
                seekingFailure = false;
                select(group -> group.isTest() && group.count(TestResult.Status.FAILED) > 0)
                        .ifPresent(row -> tree.scrollTo(Math.max(0, row - 2)));
            }
        });
    }

    public Dock.Pane pane() {
        return new Dock.Pane(ID, "Tests", Dock.Side.BOTTOM, view, tree::requestFocus);
    }

    /** Adds the commands. {@code debug} starts a goal in the debugger. */
    public void define(Actions actions, Dock dock, Consumer<String> debug) {
        ObservableValue<TreeItem<TestGroup>> item = tree.getSelectionModel().selectedItemProperty();
        ObservableValue<Boolean> idle = model.running.isNull();
        Stream.of(
                        actions.add(Actions.Menu.RUN, 7, "tests.all", "Run Tests", () -> {
                                    dock.show(ID);
                                    seekingFailure = true;
                                    model.start(null);
                                })
                                .keys("Shortcut+F6")
                                .icon(Feather.CHECK_SQUARE)
                                .when(model.running
                                        .isNull()
                                        .and(workspace.root().isNotNull())),
                        actions.add(
                                        Actions.Menu.RUN,
                                        7,
                                        "tests.one",
                                        "Run This Test",
                                        () -> model.start(item.getValue().getValue()::holds))
                                .icon(Feather.PLAY)
                                .when(Bindings.createBooleanBinding(
                                        () -> idle.getValue() && item.getValue() != null, idle, item)),
                        actions.add(
                                        Actions.Menu.RUN,
                                        7,
                                        "tests.debug",
                                        "Debug This Test",
                                        () -> debug.accept(TestsModel.goal(item.getValue()
                                                .getValue()
                                                .rows()
                                                .get(0)
                                                .test())))
                                .icon(Feather.CROSSHAIR)
                                .when(item.map(each -> each.getValue().isTest()).orElse(false)),
                        actions.add("tests.stop", "Stop Tests", model::stop)
                                .icon(Feather.SQUARE)
                                .when(model.running.isNotNull()))
                .forEach(action -> tools.getChildren().add(Controls.button(action)));
        Label summary = Controls.label("", "detail");
        summary.textProperty().bind(model.summary);
        summary.tooltipProperty().bind(model.summary.map(Controls::tooltip));
        model.troubled.addListener(
                (property, before, now) -> summary.getStyleClass().setAll("label", now ? "danger" : "detail"));
        tools.getChildren().add(summary);
    }

    /** Shows a button for an action while a test has failed. */
    public void offerOnFailure(String title, Action action) {
        Button button = Controls.button(action);
        button.setText(title);
        ObservableValue<Boolean> failed = Bindings.createBooleanBinding(
                () -> model.running.get() == null
                        && model.rows.stream().anyMatch(row -> row.is(TestResult.Status.FAILED)),
                model.rows,
                model.running);
        tools.getChildren().add(tools.getChildren().size() - 1, Controls.shownWhen(failed, button));
    }

    private void open(TestGroup group) {
        if (group.isTest()) {
            Optional.ofNullable(group.rows().get(0).test().span()).ifPresent(workspace::goTo);
        }
    }

    private void fill() {
        String chosen = chosenKey;
        tree.getSelectionModel().clearSelection();
        tree.getRoot().getChildren().setAll(items(TestGroup.byFile(model.rows, workspace.names())));
        select(group -> group.key().equals(chosen));
    }

    private List<TreeItem<TestGroup>> items(List<TestGroup> groups) {
        List<TreeItem<TestGroup>> items = new ArrayList<>();
        for (TestGroup group : groups) {
            TreeItem<TestGroup> item = new TreeItem<>(group);
            item.getChildren().setAll(items(group.parts()));
            item.setExpanded(!collapsed.contains(group.key()));
            item.expandedProperty().addListener((property, before, open) -> {
                if (!collapsed.remove(group.key())) {
                    collapsed.add(group.key());
                }
            });
            items.add(item);
        }
        return items;
    }

    private Optional<Integer> select(Predicate<TestGroup> wanted) {
        Optional<Integer> found = IntStream.range(0, tree.getExpandedItemCount())
                .filter(row -> wanted.test(tree.getTreeItem(row).getValue()))
                .boxed()
                .findFirst();
        found.ifPresent(row -> tree.getSelectionModel().select(row.intValue()));
        return found;
    }

    private static Node row(TestGroup group) {
        Node icon;
        if (group.count(TestResult.Status.FAILED) > 0) {
            icon = Controls.icon(Feather.X_CIRCLE, "error-icon");
        } else if (group.rows().stream().anyMatch(row -> row.result() == null)) {
            icon = Controls.icon(Feather.CIRCLE, "file-icon");
        } else if (group.count(TestResult.Status.PASSED) > 0) {
            icon = Controls.icon(Feather.CHECK_CIRCLE, "passed-icon");
        } else {
            icon = Controls.icon(Feather.MINUS_CIRCLE, "file-icon");
        }
        return Controls.line(icon, Controls.row(group.title(), group.detail()));
    }
}
