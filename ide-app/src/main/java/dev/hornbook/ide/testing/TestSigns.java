package dev.hornbook.ide.testing;

import dev.hornbook.ide.editor.Editors;
import dev.hornbook.ide.shell.Controls;
import dev.hornbook.ide.shell.Dock;
import dev.hornbook.ide.workspace.Place;
import dev.hornbook.project.testing.TestResult;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.beans.InvalidationListener;
import javafx.scene.Node;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The icons in the gutter that run and debug a test. A file without tests has no room for them. */
public final class TestSigns {
    /** What a line shows; {@code row} is null if no test starts there. */
    private record Sign(boolean room, @Nullable TestRow row) {}

    private final TestsModel model;
    private final Dock dock;
    private final Consumer<String> debug;
    private final Map<Path, Map<Integer, TestRow>> byLine = new HashMap<>();

    /** {@code debug} starts a goal in the debugger. */
    public TestSigns(TestsModel model, Dock dock, Consumer<String> debug) {
        this.model = model;
        this.dock = dock;
        this.debug = debug;
    }

    public void install(Editors editors) {
        editors.install(editor ->
                editor.gutter().add(line -> sign(editor.document().path(), line), (line, sign) -> draw(sign)));
        model.rows.addListener((InvalidationListener) change -> {
            if (model.running.get() == null) {
                index(editors);
            }
        });
        model.running.addListener((property, before, now) -> {
            if (now == null) {
                index(editors);
            }
        });
    }

    private void index(Editors editors) {
        byLine.clear();
        for (TestRow row : model.rows) {
            Optional.ofNullable(row.test().span()).map(Place::of).ifPresent(place -> byLine.computeIfAbsent(
                            place.file(), file -> new HashMap<>())
                    .merge(place.line() - 1, row, (first, next) -> next.is(TestResult.Status.FAILED) ? next : first));
        }
        editors.all().forEach(editor -> editor.gutter().refresh());
    }

    private Sign sign(Path file, int line) {
        return new Sign(
                byLine.containsKey(file), byLine.getOrDefault(file, Map.of()).get(line));
    }

    private Node draw(Sign sign) {
        HBox icons = new HBox();
        icons.getStyleClass().add(sign.room ? "test-signs" : "no-signs");
        TestRow row = sign.row;
        if (row != null) {
            String colour = row.is(TestResult.Status.FAILED)
                    ? "error-icon"
                    : row.is(TestResult.Status.PASSED) ? "passed-icon" : "file-icon";
            icons.getChildren()
                    .addAll(
                            icon(Controls.icon(Feather.PLAY, colour), "run-test", "Run this test", () -> {
                                dock.show(TestsPane.ID);
                                model.start(test -> TestRow.title(test).equals(TestRow.title(row.test())));
                            }),
                            icon(
                                    Controls.icon(Feather.CROSSHAIR, "file-icon"),
                                    "debug-test",
                                    "Debug this test",
                                    () -> debug.accept(TestsModel.goal(row.test()))));
        }
        return icons;
    }

    private static Node icon(Node picture, String style, String tip, Runnable click) {
        StackPane icon = new StackPane(picture);
        icon.getStyleClass().addAll("sign", style);
        Tooltip.install(icon, new Tooltip(tip));
        icon.setOnMousePressed(event -> {
            event.consume();
            click.run();
        });
        return icon;
    }
}
