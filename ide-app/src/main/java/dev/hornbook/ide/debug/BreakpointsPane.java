package dev.hornbook.ide.debug;

import dev.hornbook.debugger.Breakpoint;
import dev.hornbook.ide.shell.Controls;
import dev.hornbook.ide.shell.Dialogs;
import dev.hornbook.ide.shell.Dock;
import dev.hornbook.ide.shell.Shell;
import dev.hornbook.ide.workspace.Place;
import dev.hornbook.ide.workspace.Workspace;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import javafx.collections.FXCollections;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.TextField;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import org.jspecify.annotations.Nullable;

/** The list of breakpoints, and the dialog that edits one. */
final class BreakpointsPane {
    private static final String OF_CALL =
            "Name the arguments as the predicate's clause heads do, such as N or H for len([H|T], N), or by position: Arg1, Arg2 and so on.";
    private static final String OF_CLAUSE = "Variables are those of the clause in which the run pauses.";
    private static final int TWO_LINES = 40;

    private final BreakpointsModel breakpoints;
    private final Shell shell;
    private final Workspace workspace;

    BreakpointsPane(BreakpointsModel breakpoints, Shell shell, Workspace workspace) {
        this.workspace = workspace;
        this.breakpoints = breakpoints;
        this.shell = shell;
    }

    Dock.Pane pane() {
        ListView<Breakpoint> list = new ListView<>(breakpoints.all);
        list.setPlaceholder(Controls.label("Click at the left of a line to set a breakpoint, or press Add.", "hint"));
        Controls.choosable(list, (cell, point) -> cell.setText(describe(point)), this::show);
        Controls.deletable(list, point -> breakpoints.replace(point, null));
        Button add = new Button("Add…");
        add.setOnAction(event -> edit(null));
        Button edit = new Button("Edit…");
        edit.setOnAction(event -> edit(list.getSelectionModel().getSelectedItem()));
        Button remove = new Button("Remove");
        remove.setOnAction(event -> breakpoints.replace(list.getSelectionModel().getSelectedItem(), null));
        edit.disableProperty()
                .bind(list.getSelectionModel().selectedItemProperty().isNull());
        remove.disableProperty().bind(edit.disableProperty());
        return new Dock.Pane(
                "breakpoints",
                "Breakpoints",
                Dock.Side.BOTTOM,
                Controls.withTools(list, add, edit, remove),
                list::requestFocus);
    }

    void edit(@Nullable Breakpoint old) {
        Breakpoint start = old != null ? old : Breakpoint.on(new Breakpoint.Thrown(""));
        List<String> words = BreakpointsModel.words(start.target());
        boolean placed = BreakpointsModel.KINDS.indexOf(words.get(0)) < 2;
        ComboBox<String> kind = new ComboBox<>(FXCollections.observableArrayList(BreakpointsModel.KINDS.subList(2, 5)));
        kind.setValue(old == null ? "Predicate" : words.get(0));
        TextField subject = new TextField(words.get(1));
        subject.promptTextProperty()
                .bind(kind.valueProperty()
                        .map(now -> now.equals("Exception") ? "A pattern; empty for any" : "name/arity"));
        TextField condition = new TextField(start.condition());
        condition.setPromptText("A goal, such as N > 3");
        TextField hit = new TextField(Integer.toString(start.fromHit()));
        TextField message = new TextField(start.message());
        message.setPromptText("Such as: N is {N}");
        GridPane form = new GridPane();
        form.setHgap(10);
        form.setVgap(8);
        GridPane.setHgrow(condition, Priority.ALWAYS);
        form.getColumnConstraints()
                .add(new ColumnConstraints(Region.USE_PREF_SIZE, Region.USE_COMPUTED_SIZE, Region.USE_COMPUTED_SIZE));
        if (!placed) {
            form.addRow(0, kind, subject);
        }
        form.addRow(1, new Label("Only if"), condition);
        form.addRow(2, new Label("From hit number"), hit);
        form.addRow(3, new Label("Log and go on"), message);
        Label scope = Dialogs.paragraph("");
        scope.textProperty().bind(kind.valueProperty().map(now -> now.equals("Predicate") ? OF_CALL : OF_CLAUSE));
        scope.setPrefHeight(TWO_LINES);
        scope.setAlignment(Pos.TOP_LEFT);
        scope.getStyleClass().add("detail");
        form.add(scope, 0, 4, 2, 1);
        shell.dialogs().submit("Breakpoint", form, "OK", placed ? condition : subject, (done, refused) -> {
            Optional<Breakpoint.Target> target = BreakpointsModel.target(kind.getValue(), subject.getText());
            if (target.isEmpty()) {
                refused.accept("Name the predicate with its arity, such as parent/2.");
            } else if (!hit.getText().matches("[1-9]\\d{0,8}")) {
                refused.accept("The hit number is a whole number from 1.");
            } else {
                breakpoints.replace(
                        old,
                        new Breakpoint(
                                target.get(),
                                condition.getText().strip(),
                                Integer.parseInt(hit.getText()),
                                message.getText()));
                done.run();
            }
        });
    }

    private void show(Breakpoint point) {
        if (point.target() instanceof Breakpoint.Line line) {
            workspace.goTo(new Place(Path.of(line.file()), line.line(), 1));
        } else if (point.target() instanceof Breakpoint.Goal goal) {
            workspace.load(Path.of(goal.file()), document -> workspace.goTo(document, goal.offset()));
        }
    }

    private String describe(Breakpoint point) {
        String place = String.join("  ", BreakpointsModel.words(point.target()));
        if (point.target() instanceof Breakpoint.Line line) {
            place = workspace.names().name(Path.of(line.file())) + ":" + line.line();
        } else if (point.target() instanceof Breakpoint.Goal goal) {
            place = "A goal in " + workspace.names().name(Path.of(goal.file()));
        } else if (point.target().equals(new Breakpoint.Thrown("_"))) {
            place = "Any exception";
        }
        return place
                + (point.condition().isEmpty() ? "" : "   if " + point.condition())
                + (point.fromHit() > 1 ? "   from hit " + point.fromHit() : "")
                + (point.message().isEmpty() ? "" : "   logs " + point.message());
    }
}
