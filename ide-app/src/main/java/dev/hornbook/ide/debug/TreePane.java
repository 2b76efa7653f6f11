package dev.hornbook.ide.debug;

import dev.hornbook.debugger.Debugger;
import dev.hornbook.debugger.Tree;
import dev.hornbook.ide.shell.Controls;
import dev.hornbook.ide.shell.Dock;
import dev.hornbook.ide.shell.Shell;
import dev.hornbook.ide.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import javafx.application.Platform;
import javafx.scene.control.Button;
import javafx.scene.control.Label;

/** The search tree of the last query, or the proof of its first answer. */
final class TreePane {
    static final String ID = "search-tree";
    private static final String ADVICE = "Run a query, then press Search Tree or Proof Tree.";

    private final Debugging debugging;
    private final Shell shell;
    private final Workspace workspace;
    private final Dock dock;
    private final TreeCanvas canvas;
    private final Label note = Controls.label(ADVICE, "detail");

    TreePane(Debugging debugging, Shell shell, Workspace workspace, Dock dock) {
        this.dock = dock;
        this.debugging = debugging;
        this.shell = shell;
        this.workspace = workspace;
        canvas = new TreeCanvas(node -> debugging.command(it -> it.goTo(node.time())));
        debugging.query.addListener((property, before, now) -> show(new Tree(List.of(), true), ADVICE));
    }

    Dock.Pane pane() {
        Button search = analysisButton(debugging, "show-search", "Search Tree", this::search);
        Button proof = analysisButton(debugging, "show-proof", "Proof Tree", this::prove);
        Button size = new Button("Enlarge or Restore");
        size.setMinWidth(Button.USE_PREF_SIZE);
        size.setOnAction(event -> dock.toggleSize(ID));
        Button export = new Button("Export SVG…");
        export.setMinWidth(Button.USE_PREF_SIZE);
        export.setOnAction(event -> canvas.svg().ifPresent(this::export));
        export.disableProperty().bind(note.textProperty().map(text -> !text.contains("nodes")));
        return new Dock.Pane(
                ID,
                "Tree",
                Dock.Side.BOTTOM,
                DebuggerPane.withTools(canvas, search, proof, export, size, note),
                search::requestFocus);
    }

    void search() {
        debugging.analyse(Debugger::startUnattended, Debugger::searchTree, this::show);
    }

    void prove() {
        show(new Tree(List.of(), true), "Only a query that has an answer has a proof.");
        debugging.analyse(Debugger::startUnattended, it -> it.proof(0), this::show);
    }

    /** A button that runs the last query again, so it needs one. */
    static Button analysisButton(Debugging debugging, String id, String title, Runnable effect) {
        Button button = new Button(title);
        button.setId(id);
        button.setMinWidth(Button.USE_PREF_SIZE);
        button.setOnAction(event -> effect.run());
        button.disableProperty().bind(debugging.query.isEmpty());
        return button;
    }

    private void show(Tree tree) {
        show(
                tree,
                tree.nodes().size() + " nodes" + (tree.complete() ? "" : ", not the whole tree")
                        + ". Drag or use the arrows; scroll to zoom; click or Enter goes there; right-click or Space folds.");
        if (Controls.hasFocus(canvas.getParent())) {
            canvas.requestFocus();
        }
    }

    private void show(Tree tree, String text) {
        canvas.show(tree);
        note.setText(text);
    }

    private void export(String svg) {
        shell.choosers().fileToSave("Export SVG", workspace.root().get().resolve("tree.svg"), file -> shell.disk()
                .run(() -> {
                    try {
                        Files.writeString(file, svg);
                    } catch (IOException problem) {
                        Platform.runLater(() -> shell.dialogs().error("Cannot write " + file + "."));
                    }
                }));
    }
}
