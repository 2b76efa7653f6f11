package dev.hornbook.ide.debug;

import dev.hornbook.debugger.Breakpoint;
import dev.hornbook.debugger.Profile;
import dev.hornbook.ide.editor.Editors;
import dev.hornbook.ide.shell.Controls;
import dev.hornbook.ide.shell.Dock;
import dev.hornbook.ide.workspace.Workspace;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import javafx.application.Platform;
import javafx.beans.InvalidationListener;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.SplitPane;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.Region;

/** The profile and the coverage of the last query, as tables and in the gutter. */
final class ProfilePane {
    static final String ID = "profile";

    private final ProfileModel model;
    private final TableView<Profile.Row> times = new TableView<>();
    private final TableView<Profile.Covered> coverage = new TableView<>();

    ProfilePane(ProfileModel model, Editors editors, Workspace workspace) {
        this.model = model;
        column(times, "Predicate", row -> row.predicate().toString());
        column(times, "Calls", Profile.Row::calls);
        column(times, "Redos", Profile.Row::redos);
        column(times, "Failures", Profile.Row::failures);
        column(times, "Time, ms", row -> Math.round(row.nanoseconds() / 1e4) / 100.0);
        column(coverage, "Head or goal", each -> each.span().text().replaceAll("\\s+", " "));
        column(coverage, "Place", each -> workspace.names().label(each.span()));
        column(coverage, "Reached", Profile.Covered::entered);
        model.times.addListener(
                (InvalidationListener) change -> times.getItems().setAll(model.times));
        model.coverage.addListener(
                (InvalidationListener) change -> coverage.getItems().setAll(model.coverage));
        for (TableView<?> table : List.of(times, coverage)) {
            table.getStyleClass().addAll("dense", "edge-to-edge");
            table.setColumnResizePolicy(TableView.CONSTRAINED_RESIZE_POLICY_FLEX_LAST_COLUMN);
            table.setPlaceholder(Controls.label("Run a query, then press Profile.", "hint"));
        }
        coverage.getSelectionModel().selectedItemProperty().addListener((property, before, now) -> Optional.ofNullable(
                        now)
                .ifPresent(each -> workspace.follow(each.span())));
        model.reached.addListener((property, before, now) -> Platform.runLater(
                () -> editors.all().forEach(editor -> editor.gutter().refresh())));
        editors.install(editor -> {
            editor.gutter()
                    .add(
                            line -> model.reached
                                    .get()
                                    .getOrDefault(
                                            new Breakpoint.Line(
                                                    editor.document().path().toString(), line + 1),
                                            -1L),
                            (line, count) -> bar(count));
        });
    }

    Dock.Pane pane() {
        Button start = Controls.button("Profile", model::measure);
        start.setId("start-profile");
        start.disableProperty().bind(model.lacksQuery());
        Label note = Controls.label("The gutter shows in red what the last query never reached.", "detail");
        return new Dock.Pane(
                ID,
                "Profile",
                Dock.Side.BOTTOM,
                Controls.withTools(new SplitPane(times, coverage), start, note),
                start::requestFocus);
    }

    private static Node bar(long count) {
        Region bar = new Region();
        bar.setMinWidth(4);
        if (count >= 0) {
            bar.getStyleClass().add(count == 0 ? "unreached" : "reached");
            Tooltip.install(bar, new Tooltip("Times reached: " + count));
        }
        return bar;
    }

    private static <R, V> void column(TableView<R> table, String title, Function<R, V> value) {
        TableColumn<R, V> column = new TableColumn<>(title);
        column.setCellValueFactory(cell -> new SimpleObjectProperty<>(value.apply(cell.getValue())));
        table.getColumns().add(column);
    }
}
