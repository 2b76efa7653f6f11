package dev.hornbook.ide.problems;

import dev.hornbook.engine.term.Message;
import dev.hornbook.ide.shell.Controls;
import dev.hornbook.ide.shell.Dock;
import dev.hornbook.ide.workspace.Workspace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.control.TreeItem;
import javafx.scene.control.TreeView;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The Problems pane: a tree by file, below its filters. Each problem leads to its place. */
public final class ProblemsPane {
    public static final String ID = "problems";

    /** A file with its problems, or one of them. */
    private record Row(ProblemsModel.InFile group, @Nullable Problem problem) {}

    private final TreeView<Row> tree = new TreeView<>(new TreeItem<>());
    private final ProblemsModel model;
    private final Workspace workspace;
    private final Function<String, Optional<Runnable>> help;

    /** {@code help} finds what opens the manual at the subject of a message. */
    public ProblemsPane(ProblemsModel model, Workspace workspace, Function<String, Optional<Runnable>> help) {
        this.model = model;
        this.workspace = workspace;
        this.help = help;
        tree.setId("problem-list");
        tree.setShowRoot(false);
        Controls.choosable(tree, this::draw, row -> Optional.ofNullable(row.problem)
                .map(Problem::place)
                .ifPresent(workspace::goTo));
        model.files.addListener((property, before, now) -> fill(now));
    }

    public Dock.Pane pane() {
        TextField words = new TextField();
        words.setId("problem-filter");
        words.setPromptText("Filter by text");
        words.setAccessibleText("Filter the problems");
        words.textProperty().bindBidirectional(model.words);
        CheckBox errors = new CheckBox("Only errors");
        errors.selectedProperty().bindBidirectional(model.onlyErrors);
        CheckBox all = new CheckBox("All programs");
        all.selectedProperty().bindBidirectional(model.allPrograms);
        Label hidden = Controls.label("", "detail");
        hidden.textProperty().bind(model.hidden);
        Label hint = Controls.label("No problems. Mistakes in your program will be listed here.", "hint");
        hint.visibleProperty().bind(model.files.map(List::isEmpty));
        return new Dock.Pane(
                ID,
                "Problems",
                Dock.Side.BOTTOM,
                Controls.withTools(new StackPane(tree, hint), words, errors, all, hidden),
                tree::requestFocus);
    }

    public static Node icon(Message.Severity severity) {
        return switch (severity) {
            case ERROR -> Controls.icon(Feather.X_CIRCLE, "error-icon");
            case WARNING -> Controls.icon(Feather.ALERT_TRIANGLE, "warning-icon");
            case NOTE -> Controls.icon(Feather.INFO, "file-icon");
        };
    }

    private void fill(List<ProblemsModel.InFile> files) {
        Set<Path> closed = tree.getRoot().getChildren().stream()
                .filter(item -> !item.isExpanded())
                .map(item -> item.getValue().group.file())
                .collect(Collectors.toSet());
        List<TreeItem<Row>> items = new ArrayList<>();
        for (ProblemsModel.InFile group : files) {
            TreeItem<Row> item = new TreeItem<>(new Row(group, null));
            group.problems().forEach(problem -> item.getChildren().add(new TreeItem<>(new Row(group, problem))));
            item.setExpanded(!closed.contains(group.file()));
            items.add(item);
        }
        tree.getSelectionModel().clearSelection();
        tree.getRoot().getChildren().setAll(items);
    }

    private Node draw(Row row) {
        Problem problem = row.problem;
        if (problem == null) {
            int count = row.group.problems().size();
            return Controls.row(
                    workspace.names().name(row.group.file()), count + (count == 1 ? " problem" : " problems"));
        }
        Label place = Controls.label("line " + problem.place().line(), "detail");
        place.setMinWidth(Region.USE_PREF_SIZE);
        HBox line = Controls.line(
                icon(problem.severity()), place, Controls.row(problem.message().replace('\n', ' '), ""));
        help.apply(problem.message()).ifPresent(open -> {
            Hyperlink link = new Hyperlink("manual");
            link.setMinWidth(Region.USE_PREF_SIZE);
            link.setOnAction(event -> open.run());
            line.getChildren().add(link);
        });
        return line;
    }
}
