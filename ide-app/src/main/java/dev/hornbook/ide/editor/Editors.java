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
import java.util.function.Predicate;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.beans.value.ObservableValue;
import javafx.collections.ListChangeListener;
import javafx.scene.Node;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.Label;
import javafx.scene.control.SplitPane;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.StackPane;
import org.jspecify.annotations.Nullable;

/** The tabs with their editors, on one side or on two. A document has at least one tab, and at most one on each side. */
public final class Editors {
    private final Workspace workspace;
    private final Saving saving;
    private final ObservableValue<Dialect> dialect;
    private final Shell shell;
    private final TabPane left = side();
    private final TabPane right = side();
    private final SplitPane sides = new SplitPane(left);
    private final BorderPane view = new BorderPane();
    private final FindBar findBar;
    private final List<Consumer<Editor>> parts = new ArrayList<>();
    private final ContextMenu tabMenu = new ContextMenu();

    /** The side that the user works on, where new tabs open. */
    private TabPane current = left;

    private boolean updating;

    public Editors(Workspace workspace, Saving saving, ObservableValue<Dialect> dialect, Shell shell) {
        this.workspace = workspace;
        this.saving = saving;
        this.dialect = dialect;
        this.shell = shell;
        findBar = new FindBar(this::active, shell.quick());
        Label hint = Controls.label("Open a file from the Project pane, or make one with File > New File.", "hint");
        hint.visibleProperty().bind(Bindings.isEmpty(workspace.documents()));
        sides.visibleProperty().bind(hint.visibleProperty().not());
        view.setCenter(new StackPane(hint, sides));
        view.setBottom(findBar.view());
        view.setMinSize(200, 100);
        workspace.documents().addListener((ListChangeListener<Document>) change -> {
            while (change.next()) {
                change.getRemoved().forEach(document -> tabs().filter(tab -> shows(tab, document))
                        .toList()
                        .forEach(this::remove));
                change.getAddedSubList().forEach(this::open);
            }
        });
        workspace.active().addListener((property, before, now) -> bringForward(now));
        for (TabPane side : List.of(left, right)) {
            side.getSelectionModel().selectedItemProperty().addListener((property, before, now) -> {
                if (now != null && !updating) {
                    turnTo(now);
                }
            });
        }
        dialect.addListener((property, before, now) -> all().forEach(Editor::lex));
    }

    public Node view() {
        return view;
    }

    /** Puts a banner above all editors. */
    public void setBanner(Node banner) {
        view.setTop(banner);
    }

    /** Gives every tab a menu of these actions; an empty id stands for a line. */
    public void setTabMenu(String... actionIds) {
        tabMenu.getItems()
                .setAll(List.copyOf(
                        Controls.contextMenu(shell.actions(), actionIds).getItems()));
    }

    /** Adds a feature to every editor, now and later. */
    public void install(Consumer<Editor> part) {
        parts.add(part);
        all().forEach(part);
    }

    public List<Editor> all() {
        return tabs().map(Editors::editorOf).toList();
    }

    /** The editors in front on either side. */
    public List<Editor> showing() {
        return tabs().filter(Tab::isSelected).map(Editors::editorOf).toList();
    }

    /** Whether an editor is the first of its document. Each edit reaches all of them, and some things must follow it once. */
    public boolean isFirst(Editor editor) {
        return all().stream()
                .filter(each -> each.document().equals(editor.document()))
                .findFirst()
                .filter(editor::equals)
                .isPresent();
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
        int index = current.getSelectionModel().getSelectedIndex() + step;
        current.getSelectionModel()
                .select(Math.floorMod(index, current.getTabs().size()));
    }

    /** Shows the document in front on the other side too, or with {@code moving} only there. */
    void split(boolean moving) {
        tabOf(workspace.active().get()).ifPresent(tab -> {
            Document document = editorOf(tab).document();
            TabPane other = other();
            Tab twin = tabOn(other, document).orElseGet(() -> add(other, document));
            if (moving) {
                remove(tab);
            }
            turnTo(twin);
        });
    }

    void goToOtherSide() {
        Optional.ofNullable(other().getSelectionModel().getSelectedItem()).ifPresent(this::turnTo);
    }

    /** Ends a split. What was only on the right goes to the left. */
    void join() {
        for (Tab tab : List.copyOf(right.getTabs())) {
            if (tabOn(left, editorOf(tab).document()).isEmpty()) {
                add(left, editorOf(tab).document());
            }
            remove(tab);
        }
        bringForward(workspace.active().get());
    }

    void closeActive() {
        tabOf(workspace.active().get()).ifPresent(this::close);
    }

    /** Closes all documents but those that {@code kept} accepts, after one question about their changes. */
    void closeAllBut(Predicate<Document> kept) {
        List<Document> others =
                workspace.documents().stream().filter(kept.negate()).toList();
        saving.settle(others, () -> others.forEach(workspace::discard));
    }

    private void close(Tab tab) {
        Document document = editorOf(tab).document();
        if (tabs().filter(each -> shows(each, document)).count() > 1) {
            remove(tab);
            Optional.ofNullable(current.getSelectionModel().getSelectedItem()).ifPresent(this::turnTo);
        } else {
            saving.close(document);
        }
    }

    private void turnTo(Tab tab) {
        Editor editor = editorOf(tab);
        current = left.getTabs().contains(tab) ? left : right;
        if (editor.document().equals(workspace.active().get())) {
            bringForward(editor.document());
        } else {
            workspace.active().set(editor.document());
        }
    }

    private void bringForward(@Nullable Document document) {
        boolean takesFocus = !workspace.isFollowing() || Controls.hasFocus(sides);
        tabOf(document).ifPresent(tab -> {
            current = left.getTabs().contains(tab) ? left : right;
            quietly(() -> current.getSelectionModel().select(tab));
            all().stream()
                    .filter(each -> each.document().equals(document))
                    .forEach(each -> each.lead(each.equals(editorOf(tab))));
            if (takesFocus) {
                Controls.focus(editorOf(tab).area());
            }
        });
        findBar.search();
    }

    private void open(Document document) {
        add(current, document);
        document.text().addListener((property, before, now) -> findBar.search());
        document.setRevealer(offset -> tabOf(document).map(Editors::editorOf).ifPresent(editor -> {
            editor.reveal(offset);
            if (!workspace.isFollowing()) {
                Controls.focus(editor.area());
            }
        }));
    }

    private Tab add(TabPane side, Document document) {
        Editor editor = new Editor(document, dialect, shell);
        Tab tab = new Tab("", editor.view());
        tab.setUserData(editor);
        Label title = new Label();
        title.setMnemonicParsing(false);
        title.textProperty()
                .bind(Bindings.createStringBinding(
                        () -> workspace.names().name(document.path())
                                + (document.isReadOnly() ? " (read-only)" : "")
                                + (document.changed().get() ? " ●" : ""),
                        document.pathProperty(),
                        document.changed(),
                        workspace.naming()));
        title.setOnContextMenuRequested(event -> {
            turnTo(tab);
            tabMenu.show(title, event.getScreenX(), event.getScreenY());
        });
        tab.setGraphic(title);
        tab.setTooltip(new Tooltip());
        tab.getTooltip().textProperty().bind(document.pathProperty().map(Object::toString));
        tab.setOnCloseRequest(event -> {
            event.consume();
            close(tab);
        });
        editor.area().focusedProperty().addListener((property, before, now) -> {
            if (now && !updating && tab.isSelected() && !current.getTabs().contains(tab)) {
                turnTo(tab);
            }
        });
        quietly(() -> {
            side.getTabs().add(tab);
            arrange();
        });
        parts.forEach(part -> part.accept(editor));
        return tab;
    }

    private void remove(Tab tab) {
        quietly(() -> {
            left.getTabs().remove(tab);
            right.getTabs().remove(tab);
            arrange();
        });
        ((Label) tab.getGraphic()).textProperty().unbind();
        editorOf(tab).dispose();
    }

    /** An empty side is not shown. */
    private void arrange() {
        List<Node> used = Stream.of(left, right)
                .filter(side -> !side.getTabs().isEmpty())
                .map(Node.class::cast)
                .toList();
        if (!used.isEmpty() && !used.equals(sides.getItems())) {
            sides.getItems().retainAll(used);
            used.stream().filter(side -> !sides.getItems().contains(side)).forEach(side -> sides.getItems()
                    .add(used.indexOf(side), side));
        }
        current = used.contains(current) ? current : used.contains(right) ? right : left;
    }

    private void quietly(Runnable change) {
        boolean before = updating;
        updating = true;
        change.run();
        updating = before;
    }

    private TabPane other() {
        return current.equals(left) ? right : left;
    }

    private Stream<Tab> tabs() {
        return Stream.concat(left.getTabs().stream(), right.getTabs().stream());
    }

    private Optional<Tab> tabOf(@Nullable Document document) {
        return tabOn(current, document).or(() -> tabOn(other(), document));
    }

    private static Optional<Tab> tabOn(TabPane side, @Nullable Document document) {
        return side.getTabs().stream().filter(tab -> shows(tab, document)).findFirst();
    }

    private static boolean shows(Tab tab, @Nullable Document document) {
        return editorOf(tab).document().equals(document);
    }

    private static Editor editorOf(Tab tab) {
        return (Editor) tab.getUserData();
    }

    private static TabPane side() {
        TabPane tabs = new TabPane();
        tabs.getStyleClass().addAll("dense", "editors");
        tabs.setTabClosingPolicy(TabPane.TabClosingPolicy.ALL_TABS);
        tabs.setTabDragPolicy(TabPane.TabDragPolicy.REORDER);
        tabs.setMinWidth(100);
        return tabs;
    }
}
