package dev.hornbook.ide.editor;

import dev.hornbook.engine.term.Dialect;
import dev.hornbook.ide.shell.Controls;
import dev.hornbook.ide.shell.Shell;
import dev.hornbook.ide.workspace.Document;
import dev.hornbook.ide.workspace.Saving;
import dev.hornbook.ide.workspace.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.beans.binding.Bindings;
import javafx.beans.value.ObservableValue;
import javafx.collections.ListChangeListener;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.StackPane;

/** A tab with an editor for each open document. */
public final class Editors {
    private final Workspace workspace;
    private final Saving saving;
    private final ObservableValue<Dialect> dialect;
    private final Shell shell;
    private final TabPane tabs = new TabPane();
    private final BorderPane view = new BorderPane();
    private final FindBar findBar;
    private final List<Consumer<Editor>> parts = new ArrayList<>();
    private boolean updating;

    public Editors(Workspace workspace, Saving saving, ObservableValue<Dialect> dialect, Shell shell) {
        this.workspace = workspace;
        this.saving = saving;
        this.dialect = dialect;
        this.shell = shell;
        findBar = new FindBar(this::active, shell.quick());
        Label hint = Controls.label("Open a file from the Project pane, or make one with File > New File.", "hint");
        hint.visibleProperty().bind(Bindings.isEmpty(tabs.getTabs()));
        tabs.visibleProperty().bind(hint.visibleProperty().not());
        tabs.getStyleClass().addAll("dense", "editors");
        tabs.setTabClosingPolicy(TabPane.TabClosingPolicy.ALL_TABS);
        tabs.setTabDragPolicy(TabPane.TabDragPolicy.REORDER);
        view.setCenter(new StackPane(hint, tabs));
        view.setBottom(findBar.view());
        view.setMinSize(200, 100);
        workspace.documents().addListener((ListChangeListener<Document>) change -> {
            updating = true;
            while (change.next()) {
                change.getRemoved().forEach(this::remove);
                change.getAddedSubList().forEach(this::add);
            }
            updating = false;
        });
        workspace.active().addListener((property, before, now) -> {
            boolean takesFocus = !workspace.isFollowing() || Controls.hasFocus(tabs);
            tabOf(now).ifPresent(tabs.getSelectionModel()::select);
            if (takesFocus) {
                withActive(editor -> Controls.focus(editor.area()));
            }
            findBar.search();
        });
        tabs.getSelectionModel().selectedItemProperty().addListener((property, before, now) -> {
            if (now != null && !updating) {
                workspace.active().set(editorOf(now).document());
            }
        });
        dialect.addListener((property, before, now) -> all().forEach(Editor::lex));
        install(editor -> editor.document().text().addListener((property, before, now) -> findBar.search()));
    }

    public Node view() {
        return view;
    }

    /** Puts a banner above all editors. */
    public void setBanner(Node banner) {
        view.setTop(banner);
    }

    /** Adds a feature to every editor, now and later. */
    public void install(Consumer<Editor> part) {
        parts.add(part);
        all().forEach(part);
    }

    public List<Editor> all() {
        return tabs.getTabs().stream().map(Editors::editorOf).toList();
    }

    public Optional<Editor> active() {
        return tabOf(workspace.active().get()).map(Editors::editorOf);
    }

    public void withActive(Consumer<Editor> use) {
        active().ifPresent(use);
    }

    FindBar findBar() {
        return findBar;
    }

    void cycle(int step) {
        int index = tabs.getSelectionModel().getSelectedIndex() + step;
        tabs.getSelectionModel().select(Math.floorMod(index, tabs.getTabs().size()));
    }

    private void add(Document document) {
        Editor editor = new Editor(document, dialect, shell);
        document.setRevealer(offset -> {
            editor.reveal(offset);
            if (!workspace.isFollowing()) {
                Controls.focus(editor.area());
            }
        });
        Tab tab = new Tab("", editor.view());
        tab.setUserData(editor);
        tab.textProperty()
                .bind(Bindings.createStringBinding(
                        () -> workspace.names().name(document.path())
                                + (document.isReadOnly() ? " (read-only)" : "")
                                + (document.changed().get() ? " ●" : ""),
                        document.pathProperty(),
                        document.changed(),
                        workspace.naming()));

        tab.setTooltip(new Tooltip());
        tab.getTooltip().textProperty().bind(document.pathProperty().map(Object::toString));
        tab.setOnCloseRequest(event -> {
            event.consume();
            saving.close(document);
        });
        tabs.getTabs().add(tab);
        parts.forEach(part -> part.accept(editor));
    }

    private void remove(Document document) {
        tabOf(document).ifPresent(tab -> {
            tabs.getTabs().remove(tab);
            tab.textProperty().unbind();
            editorOf(tab).dispose();
        });
    }

    private Optional<Tab> tabOf(Document document) {
        return tabs.getTabs().stream()
                .filter(tab -> editorOf(tab).document().equals(document))
                .findFirst();
    }

    private static Editor editorOf(Tab tab) {
        return (Editor) tab.getUserData();
    }
}
