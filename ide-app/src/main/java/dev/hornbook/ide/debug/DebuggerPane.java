package dev.hornbook.ide.debug;

import dev.hornbook.debugger.Snapshot;
import dev.hornbook.debugger.Variable;
import dev.hornbook.engine.debug.Probe;
import dev.hornbook.ide.shell.Controls;
import dev.hornbook.ide.shell.Dock;
import dev.hornbook.ide.workspace.Workspace;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javafx.application.Platform;
import javafx.beans.InvalidationListener;
import javafx.css.PseudoClass;
import javafx.geometry.Orientation;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.Slider;
import javafx.scene.control.SplitPane;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import javafx.scene.control.Tooltip;
import javafx.scene.control.TreeCell;
import javafx.scene.control.TreeItem;
import javafx.scene.control.TreeView;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** The Debugger pane: timeline, variables, and tabs for stack, watches, choice points and code. */
final class DebuggerPane {
    static final String ID = "debugger";

    private static final int THREE_LINES = 50;

    private final DebuggerModel debugging;
    private final Label port = Controls.label("", "port-name");
    private final Label goal = new Label();
    private final Label position = Controls.label("", "detail");
    private final Slider timeline = new Slider();
    private final TreeView<Variable> variables = new TreeView<>(new TreeItem<>());
    private final ListView<Snapshot.Frame> stack = new ListView<>();
    private final ListView<Probe.Choice> choices = new ListView<>();
    private final ListView<String> watches = new ListView<>();
    private final Map<String, String> watched = new HashMap<>();
    private final TextArea code = new TextArea();
    private final TabPane tabs = new TabPane();
    private boolean updating;

    DebuggerPane(DebuggerModel debugging, Workspace workspace) {
        this.debugging = debugging;
        variables.setId("variables");
        stack.setId("call-stack");
        timeline.setId("timeline");
        stack.setItems(debugging.stack);
        watches.setItems(debugging.watches);
        debugging.stack.addListener((InvalidationListener) change -> {
            Platform.runLater(() -> {
                if (stack.getSelectionModel().isEmpty() && !debugging.stack.isEmpty()) {
                    stack.getSelectionModel().selectFirst();
                }
            });
        });
        variables.setShowRoot(false);
        variables.getStyleClass().addAll("dense", "edge-to-edge");
        variables.setCellFactory(view -> new VariableCell());
        debugging.variables.addListener(
                (InvalidationListener) change -> fill(variables.getRoot(), debugging.variables));
        Controls.choosable(
                stack,
                (cell, frame) -> {
                    cell.setGraphic(Controls.placed(
                            frame.goal(),
                            DebugActions.hasFile(frame.span())
                                    ? workspace.names().label(frame.span())
                                    : "query"));
                    if (frame.row() == debugging.stack.size() - 1) {
                        debugging.loadFrames();
                    }
                },
                debugging.frame::set);
        Controls.choosable(
                choices,
                (cell, choice) -> cell.setGraphic(Controls.placed(
                        choice.goal(),
                        choice.next() == null
                                ? ""
                                : "next: " + workspace.names().label(choice.next()))),
                choice -> Optional.ofNullable(choice.next()).ifPresent(workspace::goTo));
        choices.setPlaceholder(Controls.label("No choice point is left.", "hint"));
        Controls.choosable(
                watches,
                (cell, watch) -> {
                    String value = watched.getOrDefault(watch, "");
                    // The value of a variable begins with its name.
                    cell.setGraphic(Controls.row(
                            watch, value.startsWith(watch + " ") ? value.substring(watch.length() + 1) : value));
                    cell.setContextMenu(new ContextMenu(
                            Controls.item("Remove", () -> watches.getItems().remove(watch))));
                },
                watch -> {});
        Controls.deletable(watches, watches.getItems()::remove);
        TextField watch = new TextField();
        watch.setId("watch");
        watch.setPromptText("A variable, or a goal to run at each pause");
        HBox.setHgrow(watch, Priority.ALWAYS);
        HBox newWatch = new HBox(watch);
        newWatch.getStyleClass().add("tools");
        watch.setOnAction(event -> {
            if (!watch.getText().isBlank()) {
                watches.getItems().add(watch.getText());
                watch.clear();
                showDetails();
            }
        });
        code.setEditable(false);
        code.setPromptText("Choose a frame in a clause, while the run lasts.");
        code.setStyle("-fx-font-family: Monospaced");
        tabs.getTabs()
                .addAll(List.of(
                        new Tab("Stack", stack),
                        new Tab("Watches", Controls.above(newWatch, watches)),
                        new Tab("Choices", choices),
                        new Tab("PAM", code)));
        tabs.getStyleClass().add("dense");
        tabs.setTabClosingPolicy(TabPane.TabClosingPolicy.UNAVAILABLE);
        tabs.getSelectionModel().selectedItemProperty().addListener((property, before, now) -> showDetails());
        timeline.setAccessibleText("Timeline");
        timeline.setBlockIncrement(1);
        timeline.valueProperty().addListener((property, before, now) -> {
            if (!updating) {
                debugging.goTo(Math.round(now.doubleValue()));
            }
        });
        debugging.moment.addListener((property, before, now) -> show(now));
        debugging.frame.addListener((property, before, now) -> showDetails());
    }

    Dock.Pane pane() {
        port.setMinWidth(Region.USE_PREF_SIZE);
        position.setMinWidth(Region.USE_PREF_SIZE);
        HBox.setHgrow(timeline, Priority.ALWAYS);
        goal.setWrapText(true);
        goal.setMaxHeight(THREE_LINES);
        goal.setTooltip(new Tooltip());
        goal.getTooltip().textProperty().bind(goal.textProperty());
        HBox status = new HBox(port, goal);
        status.setMinHeight(Region.USE_PREF_SIZE);
        HBox time = new HBox(timeline, position);
        List.of(status, time).forEach(row -> row.getStyleClass().add("tools"));
        SplitPane split = new SplitPane(variables, tabs);
        split.setOrientation(Orientation.VERTICAL);
        split.setDividerPositions(0.42);
        BorderPane paused = Controls.above(new VBox(status, time), split);
        paused.visibleProperty().bind(debugging.moment.isNotNull());
        Label hint = Controls.label(
                "Click at the left of a line to set a breakpoint, then type a query or press Debug. After a debug run, Step Back goes through it again.",
                "hint");
        hint.visibleProperty().bind(debugging.moment.isNull());
        BorderPane view = new BorderPane(new StackPane(hint, paused));
        return new Dock.Pane(
                ID, "Debugger", Dock.Side.RIGHT, view, () -> (paused.isVisible() ? timeline : hint).requestFocus());
    }

    private void show(@Nullable Snapshot moment) {

        if (moment == null) {
            return;
        }
        port.setText(moment.port().toString());
        port.getStyleClass().setAll("label", "port-name", "port-" + moment.port());
        goal.setText(moment.top().goal() + (moment.exception() == null ? "" : " raised " + moment.exception()));
        position.setText("Step " + (moment.time() + 1) + " of " + moment.historyEnd()
                + (moment.historyStart() > 0 ? ", start dropped" : "") + (moment.skips() ? ", some skipped" : ""));
        updating = true;
        timeline.setMax((double) (moment.historyEnd() - 1));
        // A slider without a range loses its thumb.
        timeline.setMin(Math.min((double) moment.historyStart(), timeline.getMax() - 0.1));
        timeline.setValue((double) moment.time());
        updating = false;
    }

    private void showDetails() {
        watched.clear();
        for (String watch : watches.getItems()) {
            debugging.evaluate(watch, value -> {
                watched.put(watch, value);
                watches.refresh();
            });
        }
        if (choices.equals(tabs.getSelectionModel().getSelectedItem().getContent())) {
            debugging.choicePoints(choices.getItems()::setAll);
        } else if (code.equals(tabs.getSelectionModel().getSelectedItem().getContent())) {
            code.clear();
            debugging.code(code::setText);
        }
    }

    private void fill(TreeItem<Variable> parent, List<Variable> parts) {
        parent.getChildren().setAll(parts.stream().map(this::item).toList());
    }

    private TreeItem<Variable> item(Variable variable) {
        TreeItem<Variable> item = new TreeItem<>(variable) {
            @Override
            public boolean isLeaf() {
                return !variable.expandable();
            }
        };
        item.expandedProperty().addListener((property, before, open) -> {
            if (open) {
                debugging.parts(variable, parts -> fill(item, parts));
            }
        });
        return item;
    }

    private static final class VariableCell extends TreeCell<Variable> {
        @Override
        protected void updateItem(@Nullable Variable variable, boolean empty) {
            super.updateItem(variable, empty);
            setText(variable == null ? null : variable.toString());
            pseudoClassStateChanged(PseudoClass.getPseudoClass("changed"), variable != null && variable.changed());
        }
    }
}
