package dev.hornbook.ide.debug;

import dev.hornbook.ide.shell.Controls;
import dev.hornbook.ide.shell.Dock;
import dev.hornbook.ide.shell.Shell;
import dev.hornbook.ide.workspace.Workspace;
import java.nio.file.Files;
import java.util.stream.Stream;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.layout.StackPane;

/** The Tree pane. */
final class TreePane {
    static final String ID = "search-tree";

    private final TreeModel model;
    private final Shell shell;
    private final Workspace workspace;
    private final Dock dock;
    private final TreeCanvas canvas;
    private final TreeOutline outline;
    private final CheckBox asList = new CheckBox("As a list");
    private final StackPane both;

    TreePane(TreeModel model, Shell shell, Workspace workspace, Dock dock) {
        this.dock = dock;
        this.model = model;
        this.shell = shell;
        this.workspace = workspace;
        canvas = new TreeCanvas(model::choose);
        outline = new TreeOutline(model::choose, workspace);
        outline.view().visibleProperty().bind(asList.selectedProperty());
        canvas.visibleProperty().bind(asList.selectedProperty().not());
        both = new StackPane(canvas, outline.view());
        model.tree.addListener((property, before, now) -> {
            canvas.show(now);
            outline.show(now, model.isSearch());
            if (!now.nodes().isEmpty()) {
                present();
            }
        });
    }

    Dock.Pane pane() {
        Button search = Controls.button("Search Tree", model::search);
        search.setId("show-search");
        Button proof = Controls.button("Proof Tree", model::prove);
        proof.setId("show-proof");
        CheckBox all = new CheckBox("All answers");
        all.selectedProperty().bindBidirectional(model.allAnswers);
        Stream.of(search, proof, all)
                .forEach(control -> control.disableProperty().bind(model.lacksQuery()));
        Button fit = Controls.button("Show All", () -> {
            asList.setSelected(false);
            canvas.showAll();
        });
        Button export = Controls.button("Export SVG…", () -> export(canvas.svg()));
        Stream.of(fit, export).forEach(button -> button.disableProperty()
                .bind(model.tree.map(tree -> tree.nodes().isEmpty())));
        Button size = Controls.button("Enlarge or Restore", () -> dock.toggleSize(ID));
        Label note = Controls.label("", "detail");
        note.textProperty().bind(model.note);
        return new Dock.Pane(
                ID,
                "Tree",
                Dock.Side.BOTTOM,
                Controls.withTools(both, search, proof, all, asList, fit, export, size, note),
                search::requestFocus);
    }

    /** Makes room for a tree that would fit then, and lists one that is too wide for any room. */
    private void present() {
        boolean focused = Controls.hasFocus(both.getParent());
        asList.setSelected(!canvas.isReadableAcross());
        if (!asList.isSelected() && !canvas.fitsReadably()) {
            dock.enlarge(ID);
        }
        if (focused) {
            (asList.isSelected() ? outline.view() : canvas).requestFocus();
        }
    }

    private void export(String svg) {
        shell.choosers().fileToSave("Export SVG", workspace.root().get().resolve("tree.svg"), file -> shell.disk()
                .get(() -> Files.writeString(file, svg), written -> {}, reason -> shell.dialogs()
                        .error("Cannot write " + file + ".")));
    }
}
