package dev.hornbook.ide.debug;

import dev.hornbook.debugger.Breakpoint;
import dev.hornbook.debugger.Debugger;
import dev.hornbook.debugger.Profile;
import dev.hornbook.ide.editor.Editors;
import dev.hornbook.ide.shell.Controls;
import dev.hornbook.ide.shell.Dock;
import dev.hornbook.ide.workspace.Place;
import dev.hornbook.ide.workspace.Workspace;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import javafx.application.Platform;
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

    private final Debugging debugging;
    private final Editors editors;
    private final TableView<Profile.Row> times = new TableView<>();
    private final TableView<Profile.Covered> coverage = new TableView<>();
    /** For each line, how often its least reached head or goal was reached. */
    private final Map<Breakpoint.Line, Long> reached = new HashMap<>();

    ProfilePane(Debugging debugging, Editors editors, Workspace workspace) {
        this.debugging = debugging;
        this.editors = editors;
        column(times, "Predicate", row -> row.predicate().toString());
        column(times, "Calls", Profile.Row::calls);
        column(times, "Redos", Profile.Row::redos);
        column(times, "Failures", Profile.Row::failures);
        column(times, "Time, ms", row -> Math.round(row.nanoseconds() / 1e4) / 100.0);
        column(coverage, "Head or goal", each -> each.span().text().replaceAll("\\s+", " "));
        column(coverage, "Place", each -> Place.of(each.span()).label());
        column(coverage, "Reached", Profile.Covered::entered);
        for (TableView<?> table : List.of(times, coverage)) {
            table.getStyleClass().addAll("dense", "edge-to-edge");
            table.setColumnResizePolicy(TableView.CONSTRAINED_RESIZE_POLICY_FLEX_LAST_COLUMN);
            table.setPlaceholder(Controls.label("Run a query, then press Profile.", "hint"));
        }
        coverage.getSelectionModel().selectedItemProperty().addListener((property, before, now) -> Optional.ofNullable(
                        now)
                .ifPresent(each -> workspace.follow(each.span())));
        debugging.query.addListener((property, before, now) -> show(new Profile(List.of(), List.of())));
        editors.install(editor -> {
            editor.gutter()
                    .add(
                            line -> reached.getOrDefault(
                                    new Breakpoint.Line(editor.document().path().toString(), line + 1), -1L),
                            (line, count) -> bar(count));
            editor.document().text().addListener((property, before, now) -> {
                if (!reached.isEmpty()) {
                    reached.clear();
                    Platform.runLater(this::refreshGutters);
                }
            });
        });
    }

    Dock.Pane pane() {
        Button start = TreePane.analysisButton(debugging, "start-profile", "Profile", this::measure);
        Label note =
                Controls.label("Runs the last query again. The gutter shows in red what it never reached.", "detail");
        return new Dock.Pane(
                ID,
                "Profile",
                Dock.Side.BOTTOM,
                DebuggerPane.withTools(new SplitPane(times, coverage), start, note),
                start::requestFocus);
    }

    void measure() {
        debugging.analyse(Debugger::startProfiling, Debugger::profile, this::show);
    }

    private void show(Profile profile) {
        times.getItems().setAll(profile.predicates());
        // A grammar rule makes several goals of one that is written.
        Set<Place> listed = new HashSet<>();
        coverage.getItems()
                .setAll(profile.coverage().stream()
                        .filter(each -> listed.add(Place.of(each.span())))
                        .toList());
        reached.clear();
        profile.coverage()
                .forEach(each -> reached.merge(
                        new Breakpoint.Line(
                                each.span().source().name(), each.span().line()),
                        each.entered(),
                        Math::min));
        refreshGutters();
    }

    private void refreshGutters() {
        editors.all().forEach(editor -> editor.gutter().refresh());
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
